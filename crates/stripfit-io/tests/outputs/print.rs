//! What the print files refuse and warn of. Their contents are tested with other programs' readers, in pytest.

use std::fs;
use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex};

use stripfit::{Item, Job, Layout, Options, Unit};
use stripfit_io::{Format, PrintSettings, ProblemKind, WriteOptions};

const PRINTS: [Format; 2] = [Format::PrintPdf, Format::PrintPng];

fn square(folder: &Path, name: &str) -> Item {
    let drawing = r#"<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 2 2"><circle cx="1" cy="1" r="1"/></svg>"#;
    fs::write(folder.join(name), drawing).unwrap();
    Item::new(10, 10).with_file(folder.join(name))
}

fn job(items: impl IntoIterator<Item = Item>) -> Job {
    Job::new(10, items).with_unit(Unit::Millimetre).with_print_dpi(50)
}

fn packed(job: &Job) -> Layout {
    crate::common::pack_soundly(job, &Options::new().with_effort(0))
}

fn names(folder: &Path) -> Vec<String> {
    let mut names =
        Vec::from_iter(folder.read_dir().unwrap().map(|entry| entry.unwrap().file_name().into_string().unwrap()));
    names.sort();
    names
}

#[test]
fn a_job_that_cannot_be_printed_is_refused_with_the_mend() {
    let picture = || [Item::new(1, 1).with_file("logo.png")];
    let cases = [
        (job([Item::new(1, 1)]), "a column \"file\""),
        (job(picture().into_iter().chain([Item::new(5, 5).with_quantity(2)])), "blank for 2 pieces"),
        (Job::new(10, picture()), "--unit"),
        (job(picture()).with_bleed(1).with_spacing(2), "no room for a bleed of 1 mm"),
        (job(picture()).with_bleed(1).with_side_margin(1).with_end_margin(1), "--spacing of twice the bleed"),
        (job(picture()).with_marks(true), "--margin of 10 mm"),
    ];
    for (job, words) in cases {
        for format in PRINTS {
            let error = format.check(&job).unwrap_err().to_string();
            assert!(error.contains(words), "{error}");
        }
    }
    let huge =
        job([Item::new(1000, 1000).with_quantity(100).with_file("logo.png")]).with_width(1000).with_print_dpi(600);
    let error = Format::PrintPng.check(&huge).unwrap_err().to_string();
    assert!(error.contains("at least 23622 × 2362205 pixels") && error.contains("lower --print-dpi"), "{error}");
    assert_eq!(Format::PrintPdf.check(&huge), Ok(()));
    assert_eq!(Format::PrintPng.check(&huge.with_max_length(2000)), Ok(()));
}

#[test]
fn a_long_page_gets_a_warning() {
    let layout = packed(&job([Item::new(10, 5100).with_file("a.png")]));
    assert!(Format::PrintPdf.warning(&layout).unwrap().to_string().contains("longer than 5.08 m"));
    assert_eq!(Format::PrintPng.warning(&layout), None);
}

#[test]
fn sheets_become_numbered_files_and_progress_rises_to_the_whole() {
    let folder = tempfile::tempdir().unwrap();
    let layout = packed(&job([square(folder.path(), "a.svg").with_quantity(10)]).with_max_length(10));
    let shares = Arc::new(Mutex::new(Vec::new()));
    let told = shares.clone();
    let options = WriteOptions::new().with_progress(move |share| told.lock().unwrap().push(share));
    let written = options.save(&layout, folder.path().join("v1.2.Print.PNG")).unwrap();
    let expected: Vec<PathBuf> =
        (1..=10).map(|sheet| folder.path().join(format!("v1.2-{sheet:02}.Print.PNG"))).collect();
    assert_eq!(written, expected);
    assert_eq!(names(folder.path()).len(), 11);
    let shares = shares.lock().unwrap();
    assert!(shares.len() >= 10 && shares.is_sorted() && shares.last() == Some(&1.0));
    let error = stripfit_io::write_layout(&layout, Format::PrintPng, io::sink()).unwrap_err();
    assert!(error.to_string().contains("the layout has 10"));
}

#[test]
fn a_picture_that_goes_while_sheets_are_written_leaves_none_of_them() {
    let folder = tempfile::tempdir().unwrap();
    let items = ["a.svg", "b.svg"].map(|name| square(folder.path(), name));
    let layout = packed(&job(items.clone()).with_max_length(10));
    fs::write(folder.path().join("job-1.print.png"), "earlier").unwrap();
    let remove = move |_| items.iter().for_each(|item| drop(fs::remove_file(item.file().unwrap())));
    let error =
        WriteOptions::new().with_progress(remove).save(&layout, folder.path().join("job.print.png")).unwrap_err();
    assert_eq!(error.problems()[0].kind(), ProblemKind::Unreadable);
    assert!(error.to_string().contains(".svg: cannot read the picture"), "{error}");
    assert_eq!(names(folder.path()), ["job-1.print.png"]);
    assert_eq!(fs::read(folder.path().join("job-1.print.png")).unwrap(), b"earlier");
}

#[test]
fn a_print_never_replaces_one_of_its_pictures() {
    let folder = tempfile::tempdir().unwrap();
    let layout = packed(&job([square(folder.path(), "job-2.print.png").with_quantity(2)]).with_max_length(10));
    let error = stripfit_io::save_layout(&layout, folder.path().join("job.print.png")).unwrap_err();
    assert!(error.to_string().contains("is not overwritten"), "{error}");
    assert_eq!(names(folder.path()), ["job-2.print.png"]);
}

#[test]
fn a_full_disk_is_an_error() {
    struct Full;

    impl Write for Full {
        fn write(&mut self, _: &[u8]) -> io::Result<usize> {
            Err(io::ErrorKind::StorageFull.into())
        }

        fn flush(&mut self) -> io::Result<()> {
            Ok(())
        }
    }

    let folder = tempfile::tempdir().unwrap();
    let layout = packed(&job([square(folder.path(), "a.svg").with_quantity(100)]).with_print_dpi(600));
    for format in PRINTS {
        assert_eq!(stripfit_io::write_layout(&layout, format, Full).unwrap_err().kind(), io::ErrorKind::StorageFull);
    }
}

#[test]
fn without_pictures_every_format_is_as_if_they_had_gone() {
    let folder = tempfile::tempdir().unwrap();
    let layout = packed(&job([square(folder.path(), "a.svg")]));
    let written = |options: WriteOptions, format| {
        let mut bytes = Vec::new();
        options.write(&layout, format, &mut bytes).ok().map(|()| bytes)
    };
    // A workbook holds the time at which it is written.
    let formats = || Format::ALL.iter().copied().filter(|&format| format != Format::Xlsx);
    let closed = Vec::from_iter(formats().map(|format| written(WriteOptions::new().without_pictures(), format)));
    let report = written(WriteOptions::new(), Format::Pdf);
    fs::remove_file(folder.path().join("a.svg")).unwrap();
    assert!(formats().map(|format| written(WriteOptions::new(), format)).eq(closed));
    assert!(written(WriteOptions::new(), Format::Pdf).unwrap().len() < report.unwrap().len());
}
