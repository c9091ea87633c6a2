//! From a look to a material of glTF.

use jamb_kernel::Appearance;
use serde_json::{Value, json};

pub(super) const TRANSMISSION: &str = "KHR_materials_transmission";

/// Words in the name of a metal, in small letters.
const METALS: &str = "metal metall métal metaal metallo aluminium aluminum aluminio alluminio alu steel stainless stahl \
    edelstahl acier staal acero acciaio inox rvs chrome chrom brass messing laiton bronze nickel zinc copper kupfer";
/// Words that say that the metal does not show.
const COATINGS: &str =
    "paint painted coated powder ral lacquered lackiert beschichtet laqué gelakt lacado white weiß weiss";

#[derive(Clone, Copy, Debug, PartialEq)]
enum Finish {
    Glass,
    Metal,
    Matt,
}

impl Finish {
    fn of(look: &Appearance) -> Self {
        let name = look.name.to_lowercase();
        let words = name.split(|letter: char| !letter.is_alphabetic());
        let has = |list: &str| words.clone().any(|word| list.split(' ').any(|listed| listed == word));
        match () {
            _ if is_clear(look) => Self::Glass,
            _ if has(METALS) && !has(COATINGS) => Self::Metal,
            _ => Self::Matt,
        }
    }
}

pub(super) fn is_clear(look: &Appearance) -> bool {
    /// What is nearer to 1 is rounding.
    const OPAQUE: f32 = 0.999;
    look.opacity < OPAQUE
}

/// The inverse of sRGB's curve.
fn linear(value: f32) -> f32 {
    if value <= 0.04045 { value / 12.92 } else { ((value + 0.055) / 1.055).powf(2.4) }.min(1.0)
}

/// Glass both transmits and blends, so that a viewer without the extension sees through it too.
pub(super) fn material(look: &Appearance) -> Value {
    /// Glass that is wholly clear would not be seen at all.
    const LEAST_OPACITY: f32 = 0.1;
    let finish = Finish::of(look);
    let [red, green, blue] = look.colour.map(linear);
    let opacity = look.opacity.max(LEAST_OPACITY);
    let roughness = match finish {
        Finish::Glass => 0.05,
        Finish::Metal => 0.4,
        Finish::Matt => 0.7,
    };
    let mut material = json!({
        "name": &*look.name,
        "pbrMetallicRoughness": {
            "baseColorFactor": [red, green, blue, opacity],
            "metallicFactor": u8::from(finish == Finish::Metal),
            "roughnessFactor": roughness,
        },
        "alphaMode": if finish == Finish::Glass { "BLEND" } else { "OPAQUE" },
        "doubleSided": true,
    });
    if finish == Finish::Glass {
        material["extensions"] = json!({TRANSMISSION: {"transmissionFactor": 1.0 - opacity}});
    }
    material
}

#[cfg(test)]
#[test]
fn only_bare_metal_shines() {
    let finish = |name| Finish::of(&Appearance::new(name, [0.5; 3], 1.0));
    assert_eq!(["Metal", "Stainless Steel, brushed", "Alu_eloxiert"].map(finish), [Finish::Metal; 3]);
    assert_eq!(["Aluminium RAL 9016", "Steelcase oak", "Door - Frame", ""].map(finish), [Finish::Matt; 4]);
    assert_eq!(Finish::of(&Appearance::new("Metal mesh", [0.5; 3], 0.5)), Finish::Glass);
}
