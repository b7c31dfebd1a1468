//! Pixels that wait for their rows: in memory up to a limit, and beyond it in a temporary file.

use std::collections::BTreeMap;
use std::fs::File;
use std::io::{self, Read, Seek, SeekFrom, Write};

pub(super) struct Store {
    free_memory: usize,
    /// The file has no name, so it never stays behind.
    file: Option<File>,
    /// The start and the end of each part of the file that is in use.
    extents: BTreeMap<u64, u64>,
}

pub(super) enum Stored {
    InMemory(Vec<u8>),
    InFile { start: u64, written: u64 },
}

impl Store {
    pub fn new(memory_bytes: usize) -> Self {
        Self { free_memory: memory_bytes, file: None, extents: BTreeMap::new() }
    }

    /// Room for so many bytes, all of which must then be appended.
    pub fn reserve(&mut self, bytes: usize) -> Stored {
        if bytes <= self.free_memory {
            self.free_memory -= bytes;
            return Stored::InMemory(Vec::with_capacity(bytes));
        }
        let mut start = 0;
        for (&taken_start, &taken_end) in &self.extents {
            if taken_start - start >= bytes as u64 {
                break;
            }
            start = taken_end;
        }
        self.extents.insert(start, start + bytes as u64);
        Stored::InFile { start, written: 0 }
    }

    pub fn append(&mut self, stored: &mut Stored, bytes: &[u8]) -> io::Result<()> {
        match stored {
            Stored::InMemory(all) => all.extend_from_slice(bytes),
            Stored::InFile { start, written } => {
                self.file_at(*start + *written).and_then(|file| file.write_all(bytes)).map_err(in_temporary_folder)?;
                *written += bytes.len() as u64;
            }
        }
        Ok(())
    }

    /// As many bytes as `buffer` holds, which is used only if they are in the file.
    pub fn read<'a>(&mut self, stored: &'a Stored, offset: usize, buffer: &'a mut [u8]) -> io::Result<&'a [u8]> {
        match stored {
            Stored::InMemory(all) => Ok(&all[offset..offset + buffer.len()]),
            Stored::InFile { start, .. } => {
                let file = self.file_at(start + offset as u64);
                file.and_then(|file| file.read_exact(buffer)).map_err(in_temporary_folder)?;
                Ok(buffer)
            }
        }
    }

    pub fn release(&mut self, stored: Stored) {
        match stored {
            Stored::InMemory(all) => self.free_memory += all.len(),
            Stored::InFile { start, .. } => drop(self.extents.remove(&start)),
        }
    }

    fn file_at(&mut self, position: u64) -> io::Result<&mut File> {
        let file = self.file.take().map_or_else(tempfile::tempfile, Ok)?;
        let file = self.file.insert(file);
        file.seek(SeekFrom::Start(position))?;
        Ok(file)
    }
}

fn in_temporary_folder(error: io::Error) -> io::Error {
    let folder = std::env::temp_dir();
    let mend = "make room there, or name another folder in TMPDIR";
    io::Error::other(format!("large pictures wait in {}, which failed ({}); {mend}", folder.display(), error.kind()))
}

#[test]
fn what_is_stored_comes_back_and_room_is_used_again() {
    use rand::{Rng, SeedableRng};

    let mut random = rand_xoshiro::Xoshiro256PlusPlus::seed_from_u64(1);
    let mut store = Store::new(150);
    let mut held: Vec<(Stored, Vec<u8>)> = Vec::new();
    for _ in 0..500 {
        let bytes: Vec<u8> = (0..random.random_range(1..100)).map(|_| random.random()).collect();
        let mut stored = store.reserve(bytes.len());
        bytes.chunks(30).for_each(|part| store.append(&mut stored, part).unwrap());
        held.push((stored, bytes));
        if held.len() > 8 {
            let (stored, bytes) = held.swap_remove(random.random_range(0..held.len()));
            let offset = random.random_range(0..bytes.len());
            assert_eq!(store.read(&stored, offset, &mut vec![0; bytes.len() - offset]).unwrap(), &bytes[offset..]);
            store.release(stored);
        }
    }
    assert!((1..2000).contains(&store.file.unwrap().metadata().unwrap().len()));
}
