//! The public items of `jamb-profiles` that the first release did not have.

use super::*;
use jamb_profiles::*;

#[cfg(feature = "serde")]
has!(Contour: serde::Serialize + serde::de::DeserializeOwned);

fn section_new(
    name: &str,
    outline: Contour,
    holes: impl IntoIterator<Item = Contour>,
) -> Result<Section, SectionError> {
    Section::new(name, outline, holes)
}
const _: fn(&str, &[Segment], f64) -> Result<Section, SectionError> = Section::from_segments;
const _: fn(f64, f64) -> Section = Section::rectangle;
const _: fn(&Section) -> &str = Section::name;
const _: fn(&Section) -> f64 = Section::thickness;
const _: fn(&Section) -> f64 = Section::depth;
const _: fn(&Section) -> &[Contour] = Section::contours;
const _: fn(&Section) -> f64 = Section::area;
const _: fn(&Section) -> &Section = Section::reversed;
const _: fn(&Section) -> &Section = Section::turned;
has!(Section: Plain + Clone + PartialEq + Debug);
#[cfg(feature = "serde")]
has!(Section: serde::Serialize + serde::de::DeserializeOwned);

fn section_error_variants(it: SectionError) -> SectionError {
    match it {
        SectionError::Empty => SectionError::Empty,
        SectionError::Open(a) => {
            let _: &glam::DVec2 = &a;
            SectionError::Open(a)
        }
        SectionError::Crossing(a) => {
            let _: &glam::DVec2 = &a;
            SectionError::Crossing(a)
        }
        SectionError::Stray(a) => {
            let _: &glam::DVec2 = &a;
            SectionError::Stray(a)
        }
        SectionError::Size(a) => {
            let _: &glam::DVec2 = &a;
            SectionError::Size(a)
        }
        SectionError::Intricate => SectionError::Intricate,
        other => other,
    }
}
const _: fn(&SectionError, f64) -> String = SectionError::in_unit;
has!(SectionError: Plain + Clone + Copy + Debug + PartialEq + Display + std::error::Error);

#[cfg(feature = "serde")]
has!(Segment: serde::Serialize + serde::de::DeserializeOwned);
