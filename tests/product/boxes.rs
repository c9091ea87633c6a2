//! Bodies of boxes, in millimetres.

use crate::fixture::*;
use jamb::Model;

/// The extents in x, y and z.
pub type Ends = [[i32; 2]; 3];

/// The name of a style, and its transparency.
#[derive(Clone, Copy)]
pub struct Look(pub &'static str, pub f64);

pub const NONE: Look = Look("", 0.0);
pub const PAINT: Look = Look("Paint", 0.0);
pub const OAK: Look = Look("Oak", 0.0);
pub const STEEL: Look = Look("Steel", 0.0);
pub const GLASS: Look = Look("Glass", 0.7);

#[derive(Clone)]
pub struct Boxes {
    class: &'static str,
    size: [i32; 2],
    name: &'static str,
    operation: &'static str,
    materials: &'static [&'static str],
    all: Vec<(Ends, Look)>,
}

pub fn solid(ends: Ends) -> String {
    block(ends.map(|[low, _]| f64::from(low) / 1e3), ends.map(|[low, high]| f64::from(high - low) / 1e3))
}

impl Boxes {
    pub fn door(width: i32, height: i32, operation: &'static str) -> Self {
        Self { class: "IFCDOOR", size: [width, height], name: "", operation, materials: &[], all: Vec::new() }
    }

    pub fn window(width: i32, height: i32) -> Self {
        Self { class: "IFCWINDOW", ..Self::door(width, height, "NOTDEFINED") }
    }

    pub fn named(self, name: &'static str) -> Self {
        Self { name, ..self }
    }

    pub fn made_of(self, materials: &'static [&'static str]) -> Self {
        Self { materials, ..self }
    }

    pub fn with(mut self, ends: Ends, look: Look) -> Self {
        self.all.push((ends, look));
        self
    }

    pub fn with_all(self, all: impl IntoIterator<Item = Ends>, look: Look) -> Self {
        all.into_iter().fold(self, |boxes, ends| boxes.with(ends, look))
    }

    /// Two jambs and a head, within these ends.
    pub fn arch(self, [[left, right], y, z]: Ends, border: i32, look: Look) -> Self {
        let head = [[left + border, right - border], y, [z[1] - border, z[1]]];
        self.with_all([[[left, left + border], y, z], [[right - border, right], y, z], head], look)
    }

    pub fn ring(self, ends @ [[left, right], y, [low, _]]: Ends, border: i32, look: Look) -> Self {
        self.arch(ends, border, look).with([[left + border, right - border], y, [low, low + border]], look)
    }

    /// A ring with a sheet this thick in the middle of its hole.
    pub fn sash(
        self,
        ends @ [x, y, z]: Ends,
        border: i32,
        look: Look,
        (thickness, fill): (i32, Look),
    ) -> Self {
        let near = (y[0] + y[1] - thickness) / 2;
        let sheet =
            [[x[0] + border, x[1] - border], [near, near + thickness], [z[0] + border, z[1] - border]];
        self.ring(ends, border, look).with(sheet, fill)
    }

    /// 50 mm thick and 120 mm deep, round the outline.
    pub fn lined(self, look: Look) -> Self {
        let whole = [[0, self.size[0]], [0, 120], [0, self.size[1]]];
        if self.class == "IFCDOOR" { self.arch(whole, 50, look) } else { self.ring(whole, 50, look) }
    }

    /// On both faces of a leaf that has this extent in y.
    pub fn levers(self, x: i32, [near, far]: [i32; 2], look: Look) -> Self {
        self.with_all([[near - 55, near], [far, far + 55]].map(|y| [[x - 50, x + 50], y, [1040, 1060]]), look)
    }

    /// Gives the id of its record.
    pub fn add_to(&self, file: &mut File) -> String {
        let mut items = Vec::new();
        for &(ends, Look(name, transparency)) in &self.all {
            let item = file.add(&solid(ends));
            let grey = f64::from(name.bytes().fold(0, u8::wrapping_add)) / 255.0;
            let shading =
                format!("IFCSURFACESTYLESHADING(IFCCOLOURRGB($,{grey:?},0.5,0.5),{transparency:?})");
            if !name.is_empty() {
                file.add(&format!("IFCSTYLEDITEM({item},(IFCSURFACESTYLE('{name}',.BOTH.,({shading}))),$)"));
            }
            items.push(item);
        }
        let [width, height] = self.size.map(|size| f64::from(size) / 1e3);
        let id = file.add(&format!(
            "{}('{:022}',$,'{}',$,$,IFCLOCALPLACEMENT($,AT(0,0,0)),IFCPRODUCTDEFINITIONSHAPE($,$,({})),$,{height}m,{width}m,$,.{}.,$)",
            self.class,
            items[0].trim_start_matches('#').parse::<u64>().unwrap() + 900_000,
            self.name,
            shape("Body", &items.join(",")),
            self.operation
        ));
        if !self.materials.is_empty() {
            let materials: Vec<_> =
                self.materials.iter().map(|name| format!("IFCMATERIAL('{name}',$,$)")).collect();
            file.add(&format!(
                "IFCRELASSOCIATESMATERIAL(G,({id}),IFCMATERIALLIST(({})))",
                materials.join(",")
            ));
        }
        id
    }

    /// In a wall, whose opening has its size.
    pub fn in_wall(&self) -> File {
        let mut file = File::new();
        let id = self.add_to(&mut file);
        file.host(&[&id], self.size.map(|size| f64::from(size) / 1e3));
        file
    }

    pub fn open(&self) -> Model {
        self.in_wall().open()
    }
}
