//! Where output goes. A file is written beside its target, and takes its place only when whole.

use crate::error::{Result, Stop, path_name};
use std::fs::{self, File, OpenOptions};
use std::io::{self, BufWriter, Write};
use std::path::{Path, PathBuf};
use tempfile::TempPath;

/// A file that is being written. If it is dropped, its target stays as it was.
pub struct Draft {
    name: String,
    file: File,
    /// The draft's own path and its target. A device or a pipe is written directly.
    paths: Option<(TempPath, PathBuf)>,
}

impl Draft {
    pub fn new(path: &Path) -> Result<Self> {
        let name = path_name(path);
        Self::create(path, name.clone()).map_err(|error| unwritable(&name, &error))
    }

    fn create(path: &Path, name: String) -> io::Result<Self> {
        let old = match OpenOptions::new().append(true).open(path) {
            Ok(file) if !file.metadata()?.is_file() => return Ok(Self { name, file, paths: None }),
            Ok(file) => Some(file.metadata()?.permissions()),
            Err(error) if error.kind() == io::ErrorKind::NotFound => None,
            Err(error) => return Err(error),
        };
        // A link stays, and the file that it names is replaced.
        let target = fs::canonicalize(path).or_else(|_| std::path::absolute(path))?;
        let create = |path: &Path| OpenOptions::new().write(true).create_new(true).open(path);
        let folder = target.parent().unwrap_or(&target);
        let (file, own) =
            tempfile::Builder::new().prefix(".lrdisp-").make_in(folder, create)?.into_parts();
        old.map_or(Ok(()), |permissions| file.set_permissions(permissions))?;
        Ok(Self { name, file, paths: Some((own, target)) })
    }

    pub fn put(&mut self, bytes: &[u8]) -> Result<()> {
        self.file.write_all(bytes).map_err(|error| unwritable(&self.name, &error))
    }

    pub fn commit(self) -> Result<()> {
        let Some((own, target)) = self.paths else { return Ok(()) };
        let placed = self.file.sync_all().and_then(|()| Ok(own.persist(target)?));
        placed.map_err(|error| unwritable(&self.name, &error))
    }
}

fn unwritable(name: &str, error: &io::Error) -> Stop {
    match error.kind() {
        io::ErrorKind::BrokenPipe => Stop::PipeClosed,
        _ => Stop::Failed(format!(
            "{name}: cannot write: {error}; check the folder and its free space"
        )),
    }
}

/// The output of rows.
pub struct Sink<'a> {
    stream: Stream<'a>,
    draft: Option<Draft>,
}

enum Stream<'a> {
    Plain(BufWriter<Box<dyn Write + 'a>>),
    Packed(Box<noodles_bgzf::io::Writer<File>>),
}

impl<'a> Sink<'a> {
    /// Without a `path`, or with `-`, it writes to `output`.
    pub fn open(path: Option<&Path>, output: &'a mut dyn Write) -> Result<Self> {
        let plain = |writer| Stream::Plain(BufWriter::with_capacity(1 << 16, writer));
        let Some(path) = path.filter(|path| path.as_os_str() != "-") else {
            return Ok(Self { stream: plain(Box::new(output)), draft: None });
        };
        let draft = Draft::new(path)?;
        let file = draft.file.try_clone().map_err(|error| unwritable(&draft.name, &error))?;
        let stream = match path.extension() {
            Some(ending)
                if ending.eq_ignore_ascii_case("gz") || ending.eq_ignore_ascii_case("bgz") =>
            {
                Stream::Packed(Box::new(noodles_bgzf::io::Writer::new(file)))
            }
            _ => plain(Box::new(file)),
        };
        Ok(Self { stream, draft: Some(draft) })
    }

    pub fn is_standard_output(&self) -> bool {
        self.draft.is_none()
    }

    pub fn put(&mut self, bytes: &[u8]) -> Result<()> {
        let written = match &mut self.stream {
            Stream::Plain(writer) => writer.write_all(bytes),
            Stream::Packed(writer) => writer.write_all(bytes),
        };
        written.map_err(|error| unwritable(name(&self.draft), &error))
    }

    pub fn finish(self) -> Result<()> {
        let flushed = match self.stream {
            Stream::Plain(mut writer) => writer.flush(),
            Stream::Packed(writer) => writer.finish().map(drop),
        };
        flushed.map_err(|error| unwritable(name(&self.draft), &error))?;
        self.draft.map_or(Ok(()), Draft::commit)
    }
}

fn name(draft: &Option<Draft>) -> &str {
    draft.as_ref().map_or("standard output", |draft| &draft.name)
}
