//! The public items of `jamb-export` that the first release did not have.

use super::*;
use jamb_export::*;

const _: fn(glam::DVec3, f64, glam::DVec3) -> bcf::Camera = bcf::Camera::on;
has!(bcf::Camera: Plain + Clone + Copy + Debug);
const _: fn(Vec<Vec<glam::DVec3>>, [u8; 3], f32) -> bcf::Paint = bcf::Paint::new;
has!(bcf::Paint: Plain + Clone + Debug);
fn topic_fields(it: bcf::Topic) {
    let _: &String = &it.description;
    let _: &&'static str = &it.kind;
    let _: &&'static str = &it.label;
    let _: &Vec<String> = &it.selected;
    let _: &Option<bcf::Sight> = &it.sight;
}
const _: fn(&str, String) -> bcf::Topic = bcf::Topic::new;
has!(bcf::Topic: Plain + Clone + Debug + Default);
const _: fn(bcf::Camera, f64, &[bcf::Paint]) -> std::io::Result<bcf::Sight> = bcf::Sight::new;
has!(bcf::Sight: Plain + Clone + Debug);
const _: fn(&str, Option<&str>, &[bcf::Topic], &mut dyn std::io::Write) -> std::io::Result<()> = bcf::write;

const _: fn(&str, &[Page], &mut dyn std::io::Write) -> std::io::Result<String> = pdf::write;

const _: fn(&jamb_kernel::Joint, glam::DVec3) -> serde_json::Value = report::joint;

fn drawing_fields(it: Drawing) {
    let _: &String = &it.name;
    let _: &f64 = &it.scale;
    let _: &Vec<Vec<jamb_profiles::Contour>> = &it.walls;
    let _: &Vec<Figure> = &it.figures;
    let _: &Vec<jamb_kernel::Stroke> = &it.notes;
    let _: &Vec<Label> = &it.labels;
    let _: &Vec<String> = &it.warnings;
    let _: &Vec<Highlight> = &it.highlights;
}
const _: fn(&mut Drawing, &glam::DAffine2) = Drawing::transform;
#[cfg(feature = "serde")]
has!(Drawing: serde::Serialize + serde::de::DeserializeOwned);

fn figure_fields(it: Figure) {
    let _: &String = &it.global_id;
    let _: &String = &it.name;
    let _: &jamb_kernel::Kind = &it.kind;
    let _: &jamb_kernel::Symbol = &it.symbol;
    let _: &glam::DAffine2 = &it.transform;
    let _: &Vec<Label> = &it.labels;
    let _: &bool = &it.is_inferred;
    let _: &bool = &it.is_unknown;
}
#[cfg(feature = "serde")]
has!(Figure: serde::Serialize + serde::de::DeserializeOwned);

fn highlight_fields(it: Highlight) {
    let _: &String = &it.global_id;
    let _: &jamb_profiles::Contour = &it.contour;
    let _: &bool = &it.is_fault;
}
const _: fn(&str, jamb_profiles::Contour, bool) -> Highlight = Highlight::new;
has!(Highlight: Plain + Clone + Debug);
#[cfg(feature = "serde")]
has!(Highlight: serde::Serialize + serde::de::DeserializeOwned);

fn label_starting(text: impl Into<String>, start: glam::DVec2, height: f64) -> Label {
    Label::starting(text, start, height)
}
#[cfg(feature = "serde")]
has!(Label: serde::Serialize + serde::de::DeserializeOwned);

fn page_fields(it: Page) {
    let _: &glam::DVec2 = &it.size;
    let _: &Drawing = &it.frame;
    let _: &std::sync::Arc<Drawing> = &it.subject;
    let _: &jamb_profiles::Bounds = &it.window;
    let _: &glam::DVec2 = &it.origin;
}
const _: fn(glam::DVec2, Drawing, std::sync::Arc<Drawing>, jamb_profiles::Bounds, glam::DVec2) -> Page =
    Page::new;
has!(Page: Plain + Clone + Debug);

fn item_rig<'a>(this: &Item<'a>) -> Option<std::borrow::Cow<'a, jamb_kernel::Rig>> {
    Item::rig(this)
}
