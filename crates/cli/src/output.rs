//! Reading and writing files and the standard streams, with errors that name which.

use crate::Failure;
use amoebot_sim::internal::check_size;
use amoebot_sim::{Error, files};
use serde::{Serialize, Serializer};
use std::fs::File;
use std::io::{self, BufWriter, Read, Write};
use std::path::Path;

pub struct Output {
    name: String,
    writer: BufWriter<Box<dyn Write + Send>>,
}

/// A JSON object whose fields keep their order.
pub struct OrderedObject<K, V> {
    pub fields: Vec<(K, V)>,
}

impl<K: Serialize, V: Serialize> Serialize for OrderedObject<K, V> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_map(self.fields.iter().map(|(name, value)| (name, value)))
    }
}

fn file_failure(path: &Path) -> impl Fn(io::Error) -> Failure {
    move |source| Failure::File { name: path.display().to_string(), source }
}

/// `-` is standard input. It stops just beyond the size that the readers refuse.
pub fn read(name: &str) -> Result<Vec<u8>, Failure> {
    read_checking(name, |_| Ok(()))
}

/// `check` sees ever longer beginnings, and may refuse the file before all of it is in memory.
pub fn read_checking(name: &str, check: fn(&[u8]) -> Result<(), Error>) -> Result<Vec<u8>, Failure> {
    let path = Path::new(name);
    let mut bytes = Vec::new();
    let in_file = |error| Failure::in_file(name, error);
    check_size(path.metadata().map_or(0, |metadata| metadata.len())).map_err(in_file)?;
    let source: Box<dyn Read> =
        if name == "-" { Box::new(io::stdin()) } else { Box::new(File::open(path).map_err(file_failure(path))?) };
    let mut source = source.take(files::MAX_BYTES + 1);
    loop {
        let wanted = bytes.len().max(1 << 20);
        let received = source.by_ref().take(wanted as u64).read_to_end(&mut bytes).map_err(file_failure(path))?;
        if received < wanted {
            return Ok(bytes);
        }
        check(&bytes).map_err(in_file)?;
    }
}

pub fn check_output<'a>(path: &Path, mut inputs: impl Iterator<Item = &'a String>) -> Result<(), Failure> {
    let folder = path.parent().filter(|folder| *folder != Path::new("")).unwrap_or(Path::new("."));
    folder.metadata().map_err(file_failure(path))?;
    if path.is_file() && inputs.any(|input| Path::new(input).canonicalize().ok() == path.canonicalize().ok()) {
        return Err(Failure::input(format!("{} is also the input. Choose another name to write to.", path.display())));
    }
    Ok(())
}

impl Output {
    pub fn stdout() -> Output {
        Output { name: "standard output".into(), writer: BufWriter::new(Box::new(io::stdout())) }
    }

    /// `-` is standard output.
    pub fn create(path: &Path) -> Result<Output, Failure> {
        if path == Path::new("-") {
            return Ok(Output::stdout());
        }
        let file = File::create(path).map_err(file_failure(path))?;
        Ok(Output { name: path.display().to_string(), writer: BufWriter::new(Box::new(file)) })
    }

    pub fn write(&mut self, bytes: impl AsRef<[u8]>) -> Result<(), Failure> {
        self.writer.write_all(bytes.as_ref()).map_err(|source| self.failure(source))
    }

    pub fn json_line(&mut self, value: &impl Serialize) -> Result<(), Failure> {
        serde_json::to_writer(&mut self.writer, value).map_err(|error| self.failure(error.into()))?;
        self.write("\n")
    }

    /// Writes a name and a value on each line, for people to read.
    pub fn table(&mut self, rows: &[(&str, String)]) -> Result<(), Failure> {
        for (name, value) in rows {
            self.write(format!("{name:<12} {value}\n"))?;
        }
        Ok(())
    }

    pub fn flush(&mut self) -> Result<(), Failure> {
        self.writer.flush().map_err(|source| self.failure(source))
    }

    fn failure(&self, source: io::Error) -> Failure {
        Failure::File { name: self.name.clone(), source }
    }
}
