//! What a file says of its project, and where that is on the map.

use crate::schema::Class;
use crate::step::Entity;
use crate::{Ifc, units};
use glam::{DAffine2, DVec2, DVec3, dvec2};

/// What a title block states.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Project {
    /// Its long name, or else its name.
    pub name: Option<String>,
    /// Its name, if it has a long name too.
    pub number: Option<String>,
    /// Its phase.
    pub phase: Option<String>,
    /// The name of its first building.
    pub building: Option<String>,
    /// The address of that, or of the site.
    pub address: Option<String>,
    /// The day on which the file was written, as `2024-05-31`.
    pub date: Option<String>,
}

/// From the world to a map, in metres.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct MapConversion {
    /// The name of the map's reference system, such as `EPSG:25833`.
    pub system: Option<String>,
    /// The easting, northing and height of the world's origin.
    pub origin: DVec3,
    /// The unit direction of the world's x on the map.
    pub x_axis: DVec2,
    /// The map's own distortion, near 1.
    pub scale: f64,
}

impl MapConversion {
    /// From the world's x and y to easting and northing.
    pub fn affine(&self) -> DAffine2 {
        DAffine2::from_cols(self.x_axis * self.scale, self.x_axis.perp() * self.scale, self.origin.truncate())
    }
}

/// The map's unit in metres and its own scale, from what is `stated` of each, the project's unit and the largest coordinate.
fn measures(stated: [Option<f64>; 2], project: f64, largest: f64) -> [f64; 2] {
    /// No projection distorts more. A scale beyond that converts units, whether it is needed or not.
    const DISTORTION: f64 = 0.01;
    /// No easting or northing is larger, in metres. In millimetres every real one is.
    const EARTH: f64 = 4e7;
    let (scale, is_near) = (stated[1].unwrap_or(1.0), |ratio: f64| (ratio - 1.0).abs() < DISTORTION);
    let is_metres = is_near(project / scale) || project < 0.1 && largest < EARTH;
    let unit = stated[0].unwrap_or(if is_metres { 1.0 } else { project });
    [unit, [scale * unit / project, scale].into_iter().find(|&own| is_near(own)).unwrap_or(1.0)]
}

impl Ifc {
    /// Its project's data. Revit writes a field's own name where it has no value.
    pub fn project(&self) -> Project {
        const UNFILLED: [&str; 9] = [
            "project name",
            "project number",
            "project status",
            "building name",
            "enter address here",
            "default",
            "default building",
            "n/a",
            "undefined",
        ];
        let is_filled = |text: &String| !UNFILLED.contains(&&*text.trim().to_lowercase());
        let text = |entity: Option<Entity<'_>>, name: &str| entity?.get(name).text().filter(is_filled);
        let [project, site, building] =
            [Class::Project, Class::Site, Class::Building].map(|class| self.step.all(class).next());
        let address =
            [(building, "BuildingAddress"), (site, "SiteAddress")].into_iter().find_map(|(holder, name)| {
                let address = holder?.get(name).found()?;
                let lines: Vec<_> = address
                    .get("AddressLines")
                    .items()
                    .filter_map(|line| line.text())
                    .filter(is_filled)
                    .collect();
                (!lines.is_empty()).then(|| {
                    lines.into_iter().chain(text(Some(address), "Town")).collect::<Vec<_>>().join(", ")
                })
            });
        let (short, long) = (text(project, "Name"), text(project, "LongName"));
        let head = &self.step.text[..self.step.text.len().min(4096)];
        let is_date = |word: &&[u8]| {
            word.iter()
                .zip(b"'0000-00-00T")
                .all(|(own, form)| own == form || *form == b'0' && own.is_ascii_digit())
        };
        let date = head.windows(12).find(is_date).map(|word| String::from_utf8_lossy(&word[1..11]).into());
        Project {
            number: short.clone().filter(|_| long.is_some() && short != long),
            name: long.or(short),
            phase: text(project, "Phase"),
            building: text(building, "Name").or(text(building, "LongName")),
            address,
            date,
        }
    }

    /// Its `IfcMapConversion`, or the property set that stands for one before IFC4.
    pub fn map_conversion(&self) -> Option<MapConversion> {
        const NAMES: [&str; 6] =
            ["Eastings", "Northings", "OrthogonalHeight", "XAxisAbscissa", "XAxisOrdinate", "Scale"];
        let of_record = |own: Entity<'_>| {
            let system = own.get("TargetCRS").found();
            let unit = system.and_then(|system| units::scale(system.get("MapUnit").found()?, 0));
            (
                NAMES.map(|name| own.get(name).as_number()),
                system.and_then(|system| system.first().text()),
                unit,
            )
        };
        let of_set = |holder: Entity<'_>| {
            let names = NAMES.map(|name| format!("ePSet_MapConversion.{name}"));
            let product = self.product(holder.id)?;
            let found = self.properties(&product, &names);
            let number = |index: usize| match found[index].as_ref()? {
                crate::Property::Length(metres) => Some(metres / self.units.length),
                other => other.number(),
            };
            found[0]
                .is_some()
                .then(|| (std::array::from_fn(number), self.label(&product, "ePSet_ProjectedCRS.Name"), None))
        };
        let of_sets = || {
            (self.schema().starts_with("IFC2") && self.step.rare_sets.may_have_map)
                .then(|| self.step.all(Class::Project).chain(self.step.all(Class::Site)).find_map(of_set))?
        };
        let ([east, north, height, x, y, scale], system, unit) =
            self.step.all(Class::MapConversion).next().map(of_record).or_else(of_sets)?;
        let origin = DVec3::new(east?, north?, height.unwrap_or(0.0));
        let [unit, scale] = measures([unit, scale], self.units.length, origin.abs().max_element());
        Some(MapConversion {
            system,
            origin: origin * unit,
            x_axis: dvec2(x.unwrap_or(1.0), y.unwrap_or(0.0)).normalize_or(DVec2::X),
            scale,
        })
    }

    /// The unit direction of north in the world, if the file states one.
    pub fn north(&self) -> Option<DVec2> {
        let stated = |context: Entity<'_>| {
            context.get("TrueNorth").found()?.first().vector().ok()?.truncate().try_normalize()
        };
        let of_map = self.map_conversion().map(|map| dvec2(map.x_axis.y, map.x_axis.x));
        let of_context = || self.step.all(Class::GeometricRepresentationContext).find_map(stated);
        of_map.filter(|&north| north != DVec2::Y).or_else(of_context).or(of_map)
    }
}

#[cfg(test)]
#[test]
fn a_map_keeps_its_place_however_the_units_are_stated() {
    for stated in [
        [None, Some(0.001)],
        [Some(1.0), Some(0.001)],
        [Some(1.0), Some(1.0)],
        [None, None],
        [Some(1.0), Some(1000.0)],
    ] {
        assert_eq!(measures(stated, 0.001, 6e6), [1.0, 1.0], "{stated:?}");
    }
    assert_eq!(measures([None, None], 0.001, 6e9), [0.001, 1.0]);
    assert_eq!(measures([None, Some(0.9996)], 0.3048, 6e6), [0.3048, 0.9996]);
}
