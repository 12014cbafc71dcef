//! The layers of `src/` import only from those above them, the front ends ask the engine through `api`, and no
//! files import each other in a circle.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::path::Path;

use syn::visit::{self, Visit};
use syn::{Item, UseTree};

/// Errors, limits, cancelling and numbers, which every layer speaks in.
const COMMON: [&str; 4] = ["error", "limits", "control", "exact"];
/// All else that a front end may name below `api`: the data that it shows, and the reading of text. None of it counts.
const SHOWN: [(&str, &str); 3] = [
    ("report", "formula workings input::printable"),
    ("explorer", "workings formula::ClosedCase ehrhart::Breakpoints input"),
    ("cli", "input"),
];

type Route = Vec<String>;

#[derive(Default)]
struct Module {
    is_folder: bool,
    /// Every path that it names, in an import or in its code, from the root of the crate.
    paths: Vec<Route>,
    /// The path of each name that it imports.
    names: BTreeMap<String, Route>,
    /// Those of the names that it imports for others.
    exported: Vec<String>,
    here: Route,
}

impl Module {
    fn absolute(&self, path: &[String]) -> Route {
        let ups = path.iter().take_while(|step| *step == "super").count();
        if path[0] == "crate" {
            path[1..].to_vec()
        } else {
            [&self.here[..self.here.len() - ups], &path[ups..]].concat()
        }
    }

    fn import(&mut self, before: &[String], tree: &UseTree, is_exported: bool) {
        let longer = |name: &syn::Ident| [before, &[name.to_string()]].concat();
        let (path, name) = match tree {
            UseTree::Path(step) => return self.import(&longer(&step.ident), &step.tree, is_exported),
            UseTree::Group(group) => return group.items.iter().for_each(|tree| self.import(before, tree, is_exported)),
            UseTree::Name(last) => (longer(&last.ident), last.ident.to_string()),
            UseTree::Rename(last) => (longer(&last.ident), last.rename.to_string()),
            UseTree::Glob(_) => (before.to_vec(), String::new()),
        };
        self.paths.push(self.absolute(&path));
        self.exported.extend(is_exported.then(|| name.clone()));
        self.names.insert(name, self.absolute(&path));
    }
}

impl Visit<'_> for Module {
    fn visit_item(&mut self, item: &Item) {
        match item {
            Item::Use(import) => self.import(&[], &import.tree, !matches!(import.vis, syn::Visibility::Inherited)),
            Item::Mod(module) if module.ident == "tests" => {}
            _ => visit::visit_item(self, item),
        }
    }

    fn visit_visibility(&mut self, _: &syn::Visibility) {}

    fn visit_path(&mut self, path: &syn::Path) {
        let steps: Route = path.segments.iter().map(|step| step.ident.to_string()).collect();
        if ["crate", "super"].contains(&steps[0].as_str()) {
            self.paths.push(self.absolute(&steps));
        }
        visit::visit_path(self, path);
    }
}

fn source(path: &Path) -> syn::File {
    syn::parse_file(&fs::read_to_string(path).unwrap()).unwrap()
}

/// The modules below a folder, without the tests.
fn read(folder: &Path, parent: &[String], modules: &mut BTreeMap<Route, Module>) {
    for path in fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path()) {
        let name = path.file_stem().unwrap().to_str().unwrap();
        let here = if name == "mod" { parent.to_vec() } else { [parent, &[name.into()]].concat() };
        if ["tests", "testing", "lib", "main"].contains(&name) {
            continue;
        } else if path.is_dir() {
            read(&path, &here, modules);
        } else if path.extension().is_some_and(|end| end == "rs") {
            let mut module = Module { is_folder: name == "mod", here: here.clone(), ..Module::default() };
            module.visit_file(&source(&path));
            modules.insert(here, module);
        }
    }
}

fn modules() -> BTreeMap<Route, Module> {
    let mut modules = BTreeMap::new();
    read(&Path::new(env!("CARGO_MANIFEST_DIR")).join("src"), &[], &mut modules);
    assert!(modules.len() > 100);
    modules
}

#[test]
fn layers_import_upwards_and_the_front_ends_only_through_the_api() {
    let items = source(&Path::new(env!("CARGO_MANIFEST_DIR")).join("src/lib.rs")).items;
    let layers: Route = items
        .iter()
        .filter_map(|item| if let Item::Mod(layer) = item { Some(layer.ident.to_string()) } else { None })
        .collect();
    let place = |layer: &str| layers.iter().position(|other| other == layer);
    for (here, module) in modules() {
        for path in &module.paths {
            let (from, to) = (here[0].as_str(), path[0].as_str());
            let is_upwards = place(to).is_some() && place(to) <= place(from);
            let is_listed = |entry: &str| path.starts_with(&entry.split("::").map(String::from).collect::<Route>());
            let is_shown = SHOWN.iter().any(|(end, entries)| *end == from && entries.split(' ').any(is_listed));
            let is_allowed =
                place(from) <= place("api") || place(to) >= place("api") || COMMON.contains(&to) || is_shown;
            assert!(is_upwards && is_allowed, "{} must not use {}", here.join("::"), path.join("::"));
        }
    }
}

#[test]
fn the_api_passes_on_only_what_the_library_exports() {
    let mut library = Module::default();
    library.visit_file(&source(&Path::new(env!("CARGO_MANIFEST_DIR")).join("src/lib.rs")));
    let mut passed_on = 0;
    for (here, module) in modules().into_iter().filter(|(here, _)| here[0] == "api") {
        for name in module.exported.iter().filter(|name| module.names[*name][0] != "api") {
            assert!(library.names.contains_key(name), "{} passes on {name}, which is not public", here.join("::"));
            passed_on += 1;
        }
    }
    assert!(passed_on > 0);
}

/// The file that defines what a path names. What a folder's own file defines is common to the folder, and has none.
fn home<'a>(modules: &'a BTreeMap<Route, Module>, path: &[String]) -> Option<&'a Route> {
    let (file, module) = (1..=path.len()).rev().find_map(|length| modules.get_key_value(&path[..length]))?;
    if !module.is_folder {
        return Some(file);
    }
    module.names.get(path.get(file.len())?).filter(|target| *target != path).and_then(|target| home(modules, target))
}

#[test]
fn no_files_import_each_other_in_a_circle() {
    let modules = modules();
    let imports = |(here, module): (&'_ Route, &Module)| {
        let files = module.paths.iter().filter_map(|path| home(&modules, path)).filter(|&file| file != here);
        (here.clone(), files.cloned().collect())
    };
    let mut left: BTreeMap<Route, BTreeSet<Route>> = modules.iter().map(imports).collect();
    assert!(left.values().map(BTreeSet::len).sum::<usize>() > 500);
    // A file is in no circle if it imports none that is left, or none that is left imports it.
    loop {
        let before = left.clone();
        left.retain(|file, files| {
            files.iter().any(|other| before.contains_key(other)) && before.values().any(|files| files.contains(file))
        });
        if left.len() == before.len() {
            break;
        }
    }
    assert!(
        left.is_empty(),
        "in or between circles: {:?}",
        left.keys().map(|file| file.join("::")).collect::<Vec<_>>()
    );
}
