//! What the tests of the `json` and `toml` examples share.

use std::path::{Path, PathBuf};

/// The files with this extension in a folder of the public suites, and in the folders below it.
pub fn suite_files(folder: &str, extension: &str) -> Vec<PathBuf> {
    let data =
        std::env::var_os("LL1_DATA").expect("set LL1_DATA to the folder that holds the suites");
    let mut folders = vec![Path::new(&data).join(folder)];
    let mut files = Vec::new();
    while let Some(folder) = folders.pop() {
        let entries =
            folder.read_dir().unwrap_or_else(|error| panic!("{}: {error}", folder.display()));
        for path in entries.map(|entry| entry.unwrap().path()) {
            if path.is_dir() {
                folders.push(path);
            } else if path.extension().is_some_and(|found| found == extension) {
                files.push(path);
            }
        }
    }
    files.sort();
    files
}

/// `sample` with up to three characters dropped, or inserted or replaced from `alphabet`.
pub fn mutate(sample: &str, alphabet: &str, random: &mut fastrand::Rng) -> String {
    let alphabet: Vec<char> = alphabet.chars().collect();
    let mut text: Vec<char> = sample.chars().collect();
    for _ in 0..random.usize(1..=3) {
        let start = random.usize(..=text.len());
        let end = text.len().min(start + random.usize(..2));
        text.splice(start..end, random.choice(&alphabet).copied().filter(|_| random.u8(..3) > 0));
    }
    text.into_iter().collect()
}
