//! Holds the manual to what it shows. Its Rust blocks run as doctests; here, each `text` block is
//! compared with what the Rust block before it prints, or with what the compiler says of it.

use std::fmt::Write;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::{Command, Output};

const ROOT: &str = env!("CARGO_MANIFEST_DIR");
const PAGES: [&str; 7] =
    ["../README", "conflicts", "errors", "notation", "recipes", "trees", "tutorial"];

/// A Rust block, and the text that the page shows for it.
struct Sample {
    page: &'static str,
    code: String,
    compiles: bool,
    shown: String,
}

#[test]
fn outputs_and_messages_are_real() {
    let (good, bad): (Vec<_>, Vec<_>) =
        PAGES.into_iter().flat_map(samples).partition(|sample| sample.compiles);
    assert!(!good.is_empty() && !bad.is_empty());
    let package = package(&good, &bad);

    let run = cargo(&package, "run", "good");
    assert!(run.status.success(), "{}", String::from_utf8_lossy(&run.stderr));
    let printed = String::from_utf8(run.stdout).unwrap();
    for (sample, printed) in good.iter().zip(printed.split('\0')) {
        let printed: String = printed.lines().flat_map(|line| [line.trim_end(), "\n"]).collect();
        assert_eq!(printed, sample.shown, "in {}.md", sample.page);
    }

    let said = String::from_utf8(cargo(&package, "build", "bad").stderr).unwrap();
    for Sample { page, shown, .. } in &bad {
        // A page shows a message up to the line that gives its place.
        let mut rests = said.split(shown).skip(1);
        let is_whole = rests.any(|rest| rest.trim_start().starts_with("-->"));
        assert!(is_whole, "{page}.md shows\n{shown}\nbut the compiler says\n{said}");
    }
}

fn samples(page: &'static str) -> Vec<Sample> {
    let text = fs::read_to_string(format!("{ROOT}/docs/{page}.md")).unwrap().replace("\r\n", "\n");
    let fenced = text.split("```").skip(1).step_by(2);
    let blocks: Vec<_> = fenced.map(|block| block.split_once('\n').unwrap()).collect();
    let sample = |pair: &[(&str, &str)]| match *pair {
        [(fence @ ("rust" | "rust,compile_fail"), code), ("text", shown)] => {
            Some(Sample { page, code: code.into(), compiles: fence == "rust", shown: shown.into() })
        }
        [_, ("text", shown)] => panic!("in {page}.md, no Rust block stands before\n{shown}"),
        _ => None,
    };
    blocks.windows(2).filter_map(sample).collect()
}

/// Writes a package that depends on `ll1` as a user's would, with a binary for each kind of sample.
fn package(good: &[Sample], bad: &[Sample]) -> PathBuf {
    let package = Path::new(env!("CARGO_TARGET_TMPDIR")).join("manual");
    fs::create_dir_all(package.join("src/bin")).unwrap();
    let manifest = format!(
        r#"
        [workspace]

        [package]
        name = "manual"
        edition = "2024"

        [dependencies]
        ll1 = {{ path = {ROOT:?}, features = ["render", "miette"] }}
        miette = {{ version = "*", default-features = false }}

        [profile.dev]
        debug = false
        "#
    );
    fs::write(package.join("Cargo.toml"), manifest).unwrap();
    fs::copy(format!("{ROOT}/Cargo.lock"), package.join("Cargo.lock")).unwrap();
    fs::write(package.join("src/bin/good.rs"), program(good)).unwrap();
    fs::write(package.join("src/bin/bad.rs"), program(bad)).unwrap();
    package
}

/// Runs the samples in turn, with a zero byte after the output of each.
fn program(samples: &[Sample]) -> String {
    let (mut modules, mut calls) = (String::new(), String::new());
    for (index, Sample { code, .. }) in samples.iter().enumerate() {
        let module = match code.contains("fn main()") {
            true => code.replace("fn main()", "pub fn main()"),
            false => format!("pub fn main() {{\n{code}}}"),
        };
        writeln!(modules, "mod sample{index} {{\n{module}\n}}").unwrap();
        writeln!(calls, r#"sample{index}::main(); print!("\0");"#).unwrap();
    }
    format!("#![allow(dead_code)]\n{modules}fn main() {{\n{calls}}}\n")
}

fn cargo(package: &Path, command: &str, binary: &str) -> Output {
    Command::new(env!("CARGO"))
        .args([command, "--bin", binary, "--offline", "--quiet", "--color=never"])
        .args(["--target-dir", "target"])
        .current_dir(package)
        .output()
        .unwrap()
}

/// What a link calls a heading.
fn anchor(line: &str) -> Option<String> {
    let title = line.strip_prefix('#')?.trim_start_matches('#').strip_prefix(' ')?;
    let kept =
        title.to_lowercase().replace(|c: char| !c.is_alphanumeric() && !" -_".contains(c), "");
    Some(kept.replace(' ', "-"))
}

#[test]
fn links_lead_somewhere() {
    let manual = fs::read_dir(Path::new(ROOT).join("docs")).unwrap().map(|it| it.unwrap().path());
    let pages = manual.filter(|path| path.extension().is_some_and(|it| it == "md"));
    let mut count = 0;
    for page in pages.chain([Path::new(ROOT).join("README.md")]) {
        let text = fs::read_to_string(&page).unwrap();
        let prose = text.split('`').step_by(2);
        let links =
            prose.flat_map(|part| part.split("](").skip(1)).flat_map(|it| it.split_once(')'));
        for (link, _) in links.filter(|(link, _)| !link.contains("://")) {
            let (file, heading) = link.split_once('#').unwrap_or((link, ""));
            let target = if file.is_empty() { page.clone() } else { page.with_file_name(file) };
            let has_heading = |text: String| text.lines().flat_map(anchor).any(|it| it == heading);
            let is_found = match heading {
                "" => target.exists(),
                _ => fs::read_to_string(target).is_ok_and(has_heading),
            };
            assert!(is_found, "{} links to {link}", page.display());
            count += 1;
        }
    }
    assert!(count > 50, "only {count} links were found");
}
