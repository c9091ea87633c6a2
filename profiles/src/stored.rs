//! Segments, contours and sections through `serde`.

use crate::{Contour, Section, Segment};
use glam::DVec2;
use serde::{Deserialize, Serialize};
use std::f64::consts::TAU;

/// How far an arc may miss its end, in metres: above the error of a stored model, and too little to see.
const MISS: f64 = 1e-4;

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct StoredSegment {
    start: DVec2,
    end: DVec2,
    #[serde(default)]
    arc: Option<Arc>,
}

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
struct Arc {
    centre: DVec2,
    sweep: f64,
}

impl From<Segment> for StoredSegment {
    fn from(segment: Segment) -> Self {
        let arc = segment.centre().map(|centre| Arc { centre, sweep: segment.sweep });
        Self { start: segment.start, end: segment.end, arc }
    }
}

impl TryFrom<StoredSegment> for Segment {
    type Error = &'static str;

    fn try_from(StoredSegment { start, end, arc }: StoredSegment) -> Result<Self, Self::Error> {
        if !(start.is_finite() && end.is_finite()) {
            return Err("a segment's ends must be finite");
        }
        let Some(Arc { centre, sweep }) = arc else { return Ok(Self::line(start, end)) };
        let is_sound = sweep.abs() <= TAU && Self::arc(centre, start, sweep).end.distance(end) <= MISS;
        is_sound
            .then_some(Self { start, end, centre, sweep })
            .ok_or("an arc must lead from its start to its end, in at most one turn")
    }
}

impl Serialize for Contour {
    fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        self.segments.serialize(serializer)
    }
}

/// Closes gaps, as [`Contour::new`] does.
impl<'de> Deserialize<'de> for Contour {
    fn deserialize<D: serde::Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        Vec::<Segment>::deserialize(deserializer).map(Self::new)
    }
}

#[derive(Serialize, Deserialize)]
#[serde(rename = "Section", deny_unknown_fields)]
struct StoredSection {
    name: String,
    contour: Contour,
    #[serde(default)]
    holes: Vec<Contour>,
}

impl Serialize for Section {
    fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let (contour, holes) = (self.contours()[0].clone(), self.contours()[1..].to_vec());
        StoredSection { name: self.name().into(), contour, holes }.serialize(serializer)
    }
}

/// Refuses what [`Section::new`] does.
impl<'de> Deserialize<'de> for Section {
    fn deserialize<D: serde::Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let StoredSection { name, contour, holes } = StoredSection::deserialize(deserializer)?;
        Self::new(&name, contour, holes).map_err(serde::de::Error::custom)
    }
}
