//! The file that `-o` names. All that can be checked about it is checked before the work starts.

use std::fs;
use std::io::{self, Read, Write};
use std::path::{self, Path};

use anyhow::{Context, Result, bail};
use predom::errors::WriteError;
use predom::{Index, Note};

use crate::failure::Misuse;
use crate::input::{is_standard_stream, tell};
use crate::{interrupt, messages, print, progress};

/// The extensions of graph files and of exports.
const OTHER_EXTENSIONS: &str = "csv tsv txt edgelist edges ncol graph metis mtx gml graphml gexf net paj gz \
    dot gv part nwk newick tre html htm json";

/// Refuses an `output` that is one of the `inputs`, or that cannot be written.
pub fn check<'a>(output: &Path, inputs: impl IntoIterator<Item = &'a Path>) -> Result<()> {
    if is_standard_stream(output) {
        return Ok(());
    }
    let name = output.display();
    if output.is_dir() || output.to_string_lossy().ends_with(path::is_separator) {
        bail!(Misuse(format!("{name} is a folder; give -o the name of a file")));
    }
    if inputs.into_iter().any(|input| predom::files::is_same_file(input, output)) {
        bail!(Misuse(format!("{name} is also an input, which would be lost; give -o another name")));
    }
    predom::files::check_writable(output).with_context(|| format!("cannot write {name}"))
}

/// [`check`] for an export, whose extension must be one that `format_of` knows.
pub fn check_export<'a, F>(
    output: Option<&Path>,
    format_of: impl FnOnce(&Path) -> Result<F, WriteError>,
    inputs: impl IntoIterator<Item = &'a Path>,
) -> Result<()> {
    let Some(output) = output else { return Ok(()) };
    refuse_json(output)?;
    format_of(output).map_err(|error| Misuse(error.to_string()))?;
    check(output, inputs)
}

fn refuse_json(output: &Path) -> Result<()> {
    if extension(output) == "json" {
        let name = output.display();
        bail!(Misuse(format!("-o does not write JSON; use `--json > {name}` in its place")));
    }
    Ok(())
}

/// [`check`] for an index, which must neither pass for another kind of file nor replace one.
pub fn check_index(output: &Path, input: &Path) -> Result<()> {
    check(output, [input])?;
    let (name, extension) = (output.display(), extension(output));
    if OTHER_EXTENSIONS.split(' ').any(|other| other == extension) {
        bail!(Misuse(format!(
            "an index is no .{extension} file; give -o a name such as {}",
            output.with_extension("predom").display()
        )));
    }
    if !is_standard_stream(output) && output.is_file() {
        let mut head = Vec::new();
        fs::File::open(output)
            .and_then(|old| old.take(Index::MAGIC.len() as u64).read_to_end(&mut head))
            .with_context(|| format!("cannot tell whether {name} is an index that may be replaced"))?;
        if !Index::MAGIC.starts_with(&head) {
            bail!(Misuse(format!(
                "{name} is no index, and would be lost; remove it, or give -o another name"
            )));
        }
    }
    Ok(())
}

fn extension(path: &Path) -> String {
    path.extension().unwrap_or_default().to_string_lossy().to_ascii_lowercase()
}

/// Runs `write` on the `output`, if there is one, and prints its notes.
pub fn export(
    output: Option<&Path>,
    write: impl FnOnce(&Path) -> Result<Vec<Note>, WriteError>,
) -> Result<()> {
    let Some(output) = output else { return Ok(()) };
    tell(&output.display().to_string(), &writing(|| write(output))?);
    wrote(output);
    Ok(())
}

/// Runs `save` on the `output`, or `write` on standard output if it is `-`.
pub fn save(
    output: &Path,
    save: impl FnOnce(&Path) -> io::Result<()>,
    write: impl FnOnce(&mut dyn Write) -> io::Result<()>,
) -> Result<()> {
    if is_standard_stream(output) {
        return print::to_stdout(|out| write(out));
    }
    to_file(output, save)
}

/// Runs `save` on the `output`.
fn to_file(output: &Path, save: impl FnOnce(&Path) -> io::Result<()>) -> Result<()> {
    writing(|| save(output)).with_context(|| format!("cannot write {}", output.display()))?;
    wrote(output);
    Ok(())
}

fn writing<T>(write: impl FnOnce() -> T) -> T {
    interrupt::remove_temporary_files_on_signal();
    progress::watch("writing", |_| write())
}

fn wrote(output: &Path) {
    messages::note(format_args!("wrote {}", output.display()));
}
