//! Reads each element's size back from every output that states it. The corpus tests use this too.

use jamb::{DrawingOptions, Model};
use serde_json::Value;

fn written(write: impl FnOnce(&mut Vec<u8>) -> std::io::Result<()>) -> String {
    let mut bytes = Vec::new();
    write(&mut bytes).unwrap();
    String::from_utf8(bytes).unwrap()
}

/// The elements of the report's data, whose lengths are millimetres.
fn report(model: &Model) -> Value {
    let page = written(|out| model.write_report(&Default::default(), out));
    let data = page.split_once(r#"type="application/json">"#).unwrap().1.split_once("</script>").unwrap().0;
    serde_json::from_str::<Value>(data).unwrap()["elements"].take()
}

/// Each size in a tag, an elevation or the report that is not the schedule's.
pub fn disagreements(model: &Model) -> Vec<String> {
    let mut options = DrawingOptions::default();
    (options.tags, options.walls) = (true, false);
    let (plans, report) = (model.plans(&options), report(model));
    let schedule: Value = serde_json::from_str(&written(|out| model.schedule().write_json(out))).unwrap();
    let of_row = |row: &Value| ["width", "height"].map(|field| row[field].as_f64().unwrap_or(f64::NAN));
    let mut misses = Vec::new();
    for (index, element) in model.elements().iter().enumerate() {
        if element.shape().is_none() || element.placement().is_none() {
            continue;
        }
        let sheet = model.filtered(|other| std::ptr::eq(other, element)).elevations(&options);
        let mut sizes = vec![
            ("elevation", [0, 1].map(|axis| sheet.labels[axis].text.parse().unwrap())),
            ("report", of_row(&report[index])),
        ];
        let figures = plans.iter().flat_map(|plan| &plan.figures);
        for tag in figures
            .filter(|figure| figure.global_id == element.global_id())
            .filter_map(|it| it.labels.iter().rfind(|label| !label.text.ends_with('?')))
        {
            let (width, height) = tag.text.split_once('×').unwrap();
            sizes.push(("tag", [width, height].map(|size| size.parse().unwrap())));
        }
        let scheduled = of_row(&schedule["elements"][index]).map(|metres| metres * 1e3);
        // Drawings round to millimetres.
        sizes.retain(|(_, size)| !(0..2).all(|axis| (size[axis] - scheduled[axis]).abs() < 0.51));
        misses.extend(
            sizes
                .iter()
                .map(|(output, size)| format!("{element} is {scheduled:?}, but its {output} says {size:?}")),
        );
    }
    misses
}
