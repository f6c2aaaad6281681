//! The graphs to measure on, each as a file.

use std::fs::{self, File};
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, bail};
use predom_hierarchy::Graph;
use predom_testkit::{Family, Weights};

use crate::workspace;

#[derive(Debug)]
pub struct Input {
    pub name: String,
    pub path: PathBuf,
    pub vertices: usize,
    pub edges: usize,
}

impl Input {
    pub fn graph(&self) -> Result<Graph> {
        Ok(predom_io::read(&self.path)?)
    }
}

/// The files and the families that a run covers.
#[derive(Debug)]
pub struct Inputs<'a> {
    files: Vec<PathBuf>,
    pub families: Vec<Family>,
    scratch: &'a Path,
}

/// The graphs of `testdata/`, and then the files in `directories`.
pub fn files(directories: &[PathBuf]) -> Result<Vec<PathBuf>> {
    let mut files =
        Vec::from(["karate.csv", "lesmis.csv"].map(|file| workspace::root().join("testdata").join(file)));
    for directory in directories {
        let entries =
            fs::read_dir(directory).with_context(|| format!("cannot list {}", directory.display()))?;
        let mut paths = entries.map(|entry| Ok(entry?.path())).collect::<Result<Vec<_>>>()?;
        paths.retain(|path| path.is_file() && !name_of(path).starts_with('.'));
        // A table of known classes would pass for an edge list.
        paths.retain(|path| path.extension().is_none_or(|extension| extension != "classes"));
        paths.sort_by_key(|path| name_of(path));
        // A user's copy of a graph takes the place of ours, so that no two rows read alike.
        files.retain(|file| paths.iter().all(|path| name_of(path) != name_of(file)));
        files.extend(paths);
    }
    Ok(files)
}

fn name_of(path: &Path) -> String {
    let name = path.file_name().unwrap_or_default().to_string_lossy();
    let stem = Path::new(name.strip_suffix(".gz").unwrap_or(&name)).file_stem();
    stem.unwrap_or_default().to_string_lossy().into_owned()
}

impl<'a> Inputs<'a> {
    /// The `files` and the `usual` families, or else the files and any families that `only` names.
    pub fn select(
        mut files: Vec<PathBuf>,
        usual: &[Family],
        only: &[String],
        scratch: &'a Path,
    ) -> Result<Self> {
        if only.is_empty() {
            return Ok(Inputs { files, families: usual.to_vec(), scratch });
        }
        let names =
            Vec::from_iter(files.iter().map(|file| name_of(file)).chain(Family::ALL.map(Family::name)));
        if let Some(unknown) = only.iter().find(|name| !names.contains(name)) {
            bail!("no graph is called `{unknown}`; there are {}", names.join(", "));
        }
        files.retain(|file| only.contains(&name_of(file)));
        let families = Family::ALL.into_iter().filter(|family| only.contains(&family.name())).collect();
        Ok(Inputs { files, families, scratch })
    }

    /// The files that are graphs, and then each family with each kind of weights.
    pub fn all(&self, vertices: u32, kinds: &[Weights]) -> Result<Vec<Input>> {
        let mut inputs = Vec::new();
        for path in &self.files {
            match predom_io::read(path) {
                Ok(graph) => inputs.push(Input {
                    name: name_of(path),
                    path: path.clone(),
                    vertices: graph.vertex_count(),
                    edges: graph.edge_count(),
                }),
                Err(error) => eprintln!("skipped: {error}"),
            }
        }
        for &weights in kinds {
            for &family in &self.families {
                inputs.push(self.generate(family, vertices, weights)?);
            }
        }
        Ok(inputs)
    }

    pub fn generate(&self, family: Family, vertices: u32, weights: Weights) -> Result<Input> {
        let name = match weights {
            Weights::Ones => family.name(),
            Weights::UpTo(heaviest) => format!("{}, weights to {heaviest}", family.name()),
            Weights::Decimals => format!("{}, decimals", family.name()),
        };
        let path = self.scratch.join(format!("{name} {vertices}.graph"));
        let generated = family.generate(vertices, weights);
        generated
            .write_metis(File::create(&path)?)
            .with_context(|| format!("cannot write {}", path.display()))?;
        Ok(Input { name, path, vertices: generated.vertex_count(), edges: generated.edges().len() })
    }

    /// As [`Inputs::generate`], but as a CSV file of edges.
    pub fn generate_csv(&self, family: Family, vertices: u32, weights: Weights) -> Result<Input> {
        let path = self.scratch.join(format!("{} {vertices}.csv", family.name()));
        let generated = family.generate(vertices, weights);
        generated
            .write_csv(File::create(&path)?)
            .with_context(|| format!("cannot write {}", path.display()))?;
        Ok(Input {
            name: family.name(),
            path,
            vertices: generated.vertex_count(),
            edges: generated.edges().len(),
        })
    }
}
