//! Counts each type in every output that does. The corpus tests use this too.

use jamb::{DrawingOptions, Label, Model};
use serde_json::Value;
use std::collections::{BTreeMap, BTreeSet};

fn overlap(a: &Label, b: &Label) -> bool {
    let parts = |own: &Label, other: &Label| {
        let [p, q, _, r] = own.corners();
        [q - p, r - p].into_iter().any(|axis| {
            let along = other.corners().map(|corner| (corner - p).dot(axis) / axis.length_squared());
            along.iter().all(|&at| at < 1e-6) || along.iter().all(|&at| at > 1.0 - 1e-6)
        })
    };
    !parts(a, b) && !parts(b, a)
}

/// Asserts that schedule, tags and type sheet agree on labels, counts and sizes, and that no tags overlap.
pub fn assert_one_count(model: &Model) {
    let (mut json, name, options) = (Vec::new(), model.name(), DrawingOptions::default().with_tags(true));
    model.schedule().write_json(&mut json).unwrap();
    let rows = serde_json::from_slice::<Value>(&json).unwrap()["elements"].take();
    let (mut scheduled, mut tagged) =
        (BTreeMap::<String, Vec<&Value>>::new(), BTreeMap::<String, BTreeSet<String>>::new());
    rows.as_array()
        .unwrap()
        .iter()
        .for_each(|row| scheduled.entry(row["type_mark"].as_str().unwrap().into()).or_default().push(row));
    for plan in model.plans(&options) {
        let mut all = Vec::new();
        for figure in &plan.figures {
            let texts: Vec<&Label> =
                figure.labels.iter().filter(|label| !label.text.ends_with('?')).collect();
            if let [label, mark, ..] = texts[..] {
                assert!(
                    tagged.entry(mark.text.clone()).or_default().insert(label.text.clone()),
                    "{name}: {} twice",
                    label.text
                );
            }
            all.extend(texts);
        }
        for (index, label) in all.iter().enumerate() {
            assert!(
                !all[..index].iter().any(|other| overlap(label, other)),
                "{name}: {} is covered",
                label.text
            );
        }
    }
    let labels = |rows: &Vec<&Value>| {
        rows.iter().map(|row| row["label"].as_str().unwrap().to_string()).collect::<BTreeSet<_>>()
    };
    assert_eq!(tagged, scheduled.iter().map(|(mark, rows)| (mark.clone(), labels(rows))).collect(), "{name}");
    assert_eq!(tagged.values().flatten().collect::<BTreeSet<_>>().len(), model.elements().len(), "{name}");
    let sheet = model.elevations(&options);
    let texts: Vec<&str> = sheet.labels.iter().map(|label| &*label.text).collect();
    let drawn: BTreeMap<_, _> = texts
        .windows(2)
        .filter_map(|pair| Some((pair[0].to_string(), pair[1].strip_suffix(" ×")?.parse().ok()?)))
        .collect();
    assert_eq!(drawn, scheduled.iter().map(|(mark, rows)| (mark.clone(), rows.len())).collect(), "{name}");
    for (mark, rows) in &scheduled {
        let size = |row: &Value| ["width", "height"].map(|field| row[field].as_f64().unwrap_or(0.0));
        assert!(
            rows.iter().all(|row| (0..2).all(|axis| (size(row)[axis] - size(rows[0])[axis]).abs() < 1.01e-3)),
            "{name}: {mark}"
        );
    }
}
