//! How a job's pictures are measured and printed. These settings travel with the job as an attachment.

use stripfit::{Job, Length};

#[derive(Clone, Copy, Debug, Default, PartialEq)]
struct Printing {
    dpi: Option<Length>,
    print_dpi: Option<Length>,
    trim: bool,
    bleed: Length,
    mirror: bool,
    marks: bool,
}

fn printing(job: &Job) -> Printing {
    job.attachment().copied().unwrap_or_default()
}

/// A job whose settings are all at their defaults equals one that was never given any.
fn changed(job: Job, change: impl FnOnce(&mut Printing)) -> Job {
    let mut printing = printing(&job);
    change(&mut printing);
    job.with_attachment(Some(printing).filter(|&printing| printing != Printing::default()))
}

/// Declares [`PrintSettings`] and implements it for a job, with a builder and a getter for each setting.
macro_rules! settings {
    ($($(#[doc = $doc:literal])+ $builder:ident($given:ty), $name:ident: $type:ty;)+) => {
        /// The settings of a job whose items are [pictures](stripfit::Item::with_file). The solver ignores them.
        ///
        /// ```
        /// use stripfit::{Item, Job};
        /// use stripfit_io::PrintSettings;
        ///
        /// let job = Job::new(560, [Item::new(90, 50).with_file("logo.png")]).with_mirror(true).with_bleed(2);
        /// assert!(job.mirror() && job.bleed() == 2.into());
        /// ```
        pub trait PrintSettings {
            $(
                #[doc = concat!("Sets [`", stringify!($name), "`](Self::", stringify!($name), ").")]
                #[must_use]
                fn $builder(self, $name: impl Into<$given>) -> Self;
                $(#[doc = $doc])+
                fn $name(&self) -> $type;
            )+
        }

        impl PrintSettings for Job {
            $(
                fn $builder(self, $name: impl Into<$given>) -> Self {
                    changed(self, |printing| printing.$name = <$type>::from($name.into()))
                }

                fn $name(&self) -> $type {
                    printing(self).$name
                }
            )+
        }
    };
}

settings! {
    /// The dots per inch of the pictures that state no size.
    with_dpi(Length), dpi: Option<Length>;
    /// The dots per inch of the print as a PNG. Without them it has the [pictures' own](Self::dpi), or else 300.
    with_print_dpi(Length), print_dpi: Option<Length>;
    /// Whether each piece is its picture without the transparent border.
    with_trim(bool), trim: bool;
    /// How far the print goes on beyond each piece. That needs twice as much spacing, and as much margin.
    with_bleed(Length), bleed: Length;
    /// Whether each picture is printed as its mirror image, as for a transfer.
    with_mirror(bool), mirror: bool;
    /// Whether registration marks are printed in the margins, by which a cutter finds the pieces.
    with_marks(bool), marks: bool;
}
