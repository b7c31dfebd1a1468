//! Each row of the table of settings reaches the job, its file and its layout.

use stripfit::{Job, Options};
use stripfit_io::{Format, ProblemKind, ReadOptions, Setting, parse_job, parse_layout};

const LIST: &[u8] = b"width,height\n2,3\n";

fn read(bytes: &[u8], options: &ReadOptions) -> Job {
    parse_job(bytes, options).unwrap().job().clone()
}

#[test]
fn each_setting_of_a_job_changes_it_and_survives_its_files() {
    for &setting in Setting::ALL.iter().filter(|setting| setting.is_of_job()) {
        let value = match setting.value_name() {
            _ if setting == Setting::Price => "4/unit",
            _ if setting == Setting::LeastWaste => "2",
            Some("SIDE") => "width",
            None => "yes",
            Some("finished|cut") => "finished",
            Some("U") => "cm",
            Some("DIRECTION") => "along",
            Some("SHEETS" | "SIZE") => "4x5",
            Some("X,Y,WxH") => "1,2,3x4",
            Some("LAYOUT.json") => r#"[{"item": 0, "x": 5, "y": 1}]"#,
            Some(_) => "4",
        };
        let plain = match setting {
            Setting::Partial | Setting::RemnantsFirst | Setting::LeastOffcut | Setting::InOrder => {
                ReadOptions::new().with(Setting::Stock, "20x20")
            }
            Setting::NoGuillotine => ReadOptions::new().with(Setting::Stock, "20x20").with(Setting::Kerf, "1"),
            Setting::MaxWidth => ReadOptions::new().with(Setting::Width, "auto"),
            Setting::Marks => ReadOptions::new().with(Setting::Width, "50mm"),
            _ => ReadOptions::new().with(Setting::Width, "20"),
        };
        let is_supply = matches!(setting, Setting::Width | Setting::Stock);
        let options = if is_supply { ReadOptions::new() } else { plain.clone() };
        let job = read(LIST, &options.with(setting, value));
        assert_ne!(job, read(LIST, &plain), "{setting:?}");

        let mut file = Vec::new();
        stripfit_io::write_job(&job, &mut file).unwrap();
        assert_eq!(read(&file, &ReadOptions::new()), job, "{setting:?}");

        let mut file = Vec::new();
        let layout = crate::common::pack_soundly(&job, &Options::new());
        stripfit_io::write_layout(&layout, Format::Json, &mut file).unwrap();
        let shown = parse_layout(&file).unwrap().into_layout().unwrap().job().clone();
        // Only the layout's job has a width that was chosen.
        let packed = if job.has_auto_width() { layout.job() } else { &job };
        assert_eq!(&shown.with_rotation(job.rotation()), packed, "{setting:?}");
    }
}

#[test]
fn a_problem_has_its_kind_place_setting_and_value() {
    let error =
        parse_job(b"width;height\n600;1.200\nwide;3\n", &ReadOptions::new().with(Setting::Width, "900")).unwrap_err();
    let data =
        error.problems().iter().map(|problem| (problem.kind(), problem.line(), problem.setting(), problem.value()));
    let expected = [
        (ProblemKind::Ambiguous, Some(2), Some(Setting::Decimal), Some("1.200")),
        (ProblemKind::BadValue, Some(3), Some(Setting::Rows), Some("wide")),
    ];
    assert!(data.eq(expected), "{error:?}");
    let worded = error.message().worded(|name, value| format!("<{name} {}>", value.unwrap_or_default()));
    assert!(worded.contains("<decimal comma>") && error.to_string().contains("--decimal comma"), "{worded}");
}

#[test]
fn an_unknown_version_and_the_other_kind_of_file_are_refused() {
    let kind = |error: stripfit_io::Error| error.problems()[0].kind();
    for format in ["stripfit-job/3", "stripfit-layout/1"] {
        let file = format!(r#"{{"novel": 1, "format": "{format}"}}"#);
        assert_eq!(
            parse_job(file.as_bytes(), &ReadOptions::new()).map(drop).map_err(kind),
            Err(ProblemKind::Unreadable)
        );
    }
    for format in ["stripfit-layout/3", "stripfit-job/1", "stripfit-job/2"] {
        let file = format!(r#"{{"placements": 1, "format": "{format}"}}"#);
        assert_eq!(parse_layout(file.as_bytes()).map(drop).map_err(kind), Err(ProblemKind::Unreadable));
    }
}
