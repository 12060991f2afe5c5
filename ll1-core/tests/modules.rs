//! No modules of the workspace import one another in a circle.

use ll1_core::graph;
use ll1_core::ids::{IdVec, RuleId};
use std::collections::BTreeSet;
use std::fs;
use std::path::{Path, PathBuf};
use syn::visit_mut::{self, VisitMut};

/// The paths that a file names outside its tests, each as its segments.
#[derive(Default)]
struct Paths(Vec<Vec<String>>);

impl Paths {
    fn add_tree(&mut self, before: &[String], tree: &syn::UseTree) {
        let with = |name: &syn::Ident| [before, &[name.to_string()]].concat();
        match tree {
            syn::UseTree::Path(path) => self.add_tree(&with(&path.ident), &path.tree),
            syn::UseTree::Name(name) => self.0.push(with(&name.ident)),
            syn::UseTree::Rename(rename) => self.0.push(with(&rename.ident)),
            syn::UseTree::Glob(_) => self.0.push(before.to_vec()),
            syn::UseTree::Group(group) => {
                group.items.iter().for_each(|tree| self.add_tree(before, tree));
            }
        }
    }
}

impl VisitMut for Paths {
    fn visit_item_use_mut(&mut self, item: &mut syn::ItemUse) {
        self.add_tree(&[], &item.tree);
    }

    fn visit_path_mut(&mut self, path: &mut syn::Path) {
        self.0.push(path.segments.iter().map(|segment| segment.ident.to_string()).collect());
        visit_mut::visit_path_mut(self, path);
    }

    fn visit_item_mod_mut(&mut self, _: &mut syn::ItemMod) {}

    fn visit_visibility_mut(&mut self, _: &mut syn::Visibility) {}
}

fn files(folder: &Path) -> Vec<PathBuf> {
    let entries = fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path());
    let all = entries.flat_map(|path| if path.is_dir() { files(&path) } else { vec![path] });
    all.filter(|path| path.extension().is_some_and(|it| it == "rs")).collect()
}

/// Each import, as the two siblings that hold the file and what it names.
fn imports(root: &Path) -> BTreeSet<(PathBuf, PathBuf)> {
    let mut found = BTreeSet::new();
    for file in files(root) {
        let is_folder = ["mod.rs", "lib.rs"].iter().any(|name| file.ends_with(name));
        let module =
            if is_folder { file.parent().unwrap().into() } else { file.with_extension("") };
        let mut paths = Paths::default();
        paths.visit_file_mut(&mut syn::parse_file(&fs::read_to_string(&file).unwrap()).unwrap());
        for path in paths.0.iter().filter(|path| path[0] == "crate" || path[0] == "super") {
            let named = path.iter().fold(module.clone(), |at, segment| match &segment[..] {
                "crate" => root.into(),
                "super" => at.parent().unwrap().into(),
                name => at.join(name),
            });
            if let Some(from) = outermost_without(&module, &named)
                && let Some(to) = outermost_without(&named, &module)
            {
                found.insert((from, to));
            }
        }
    }
    found
}

fn outermost_without(path: &Path, other: &Path) -> Option<PathBuf> {
    path.ancestors().take_while(|above| !other.starts_with(above)).last().map(PathBuf::from)
}

#[test]
fn no_modules_import_one_another_in_a_circle() {
    let workspace = Path::new(env!("CARGO_MANIFEST_DIR")).parent().unwrap();
    let crates = ["analysis", "cli", "core", "lsp", "runtime", "tables"];
    let roots = crates.map(|name| workspace.join(format!("ll1-{name}/src")));
    let all = Vec::from_iter(roots.iter().flat_map(|root| imports(root)));
    assert!(all.len() > 500, "only {} imports were found", all.len());

    let modules = Vec::from_iter(BTreeSet::from_iter(all.iter().flat_map(|it| [&it.0, &it.1])));
    let id = |module| RuleId::new(modules.binary_search(&module).unwrap());
    let mut edges = IdVec::<RuleId, _>::filled(Vec::new(), modules.len());
    all.iter().for_each(|(from, to)| edges[id(from)].push(id(to)));
    let names = |cycle: Vec<RuleId>| Vec::from_iter(cycle.iter().map(|id| modules[id.index()]));
    let circles = Vec::from_iter(graph::cycles(&edges).into_iter().map(names));
    assert!(circles.is_empty(), "{circles:#?}");
}
