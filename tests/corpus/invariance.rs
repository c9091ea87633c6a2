//! Each real type gives the same figures however it is placed, and however its triangles are listed.

use super::{assert_published, every_file, types_of_bodies};
use jamb::kernel::glam::DVec3;
use jamb::kernel::{Appearance, Operation, step_real, step_string};
use jamb::{Element, Model, Options};
use rayon::prelude::*;

type Triangle = [DVec3; 3];

/// A body in its own frame, as a file can give it.
#[derive(Clone)]
struct Body {
    items: Vec<(Vec<Triangle>, Appearance)>,
    operation: Operation,
    size: [f64; 2],
    /// The origin, and the direction of x.
    place: [DVec3; 2],
}

fn tuple(point: DVec3) -> String {
    format!("({})", point.to_array().map(|value| step_real(value, 9)).join(","))
}

impl Body {
    fn of(element: &Element) -> Option<Self> {
        let mesh = element.mesh(0.0)?.transformed(&element.placement()?.affine().inverse());
        let triangles =
            |part| mesh.triangles_of(part).iter().map(|own| own.map(|corner| mesh.point(corner))).collect();
        Some(Self {
            items: mesh.parts().iter().map(triangles).zip(element.appearances()).collect(),
            operation: element.operation(),
            size: [element.size()[0]?, element.size()[1]?],
            place: [DVec3::ZERO, DVec3::X],
        })
    }

    fn with_triangles<const N: usize>(&self, change: impl Fn(Triangle) -> [Triangle; N]) -> Self {
        let item = |(triangles, look): &(Vec<Triangle>, Appearance)| {
            (triangles.iter().copied().flat_map(&change).collect(), look.clone())
        };
        Self { items: self.items.iter().map(item).collect(), ..self.clone() }
    }

    fn moved(&self) -> Self {
        Self { place: [DVec3::new(4e5, 5e6, 30.0), DVec3::new(-0.6, 0.8, 0.0)], ..self.clone() }
    }

    fn mirrored(&self) -> Self {
        let flip = |corner: DVec3| corner.with_x(self.size[0] - corner.x);
        Self {
            operation: self.operation.mirrored(),
            ..self.with_triangles(|[a, b, c]| [[a, c, b].map(flip)])
        }
    }

    /// Each item as two, and all in the other order.
    fn split(&self) -> Self {
        let halves = self.items.iter().flat_map(|(own, look)| {
            own.chunks(own.len().div_ceil(2).max(1)).map(|half| (half.to_vec(), look.clone()))
        });
        Self { items: halves.rev().collect(), ..self.clone() }
    }

    fn retriangulated(&self) -> Self {
        self.with_triangles(|[a, b, c]| {
            [[b, c], [c, a], [a, b]].map(|[from, to]| [(a + b + c) / 3.0, from, to])
        })
    }

    fn text(&self) -> String {
        let mut records = String::new();
        let ids = || (100..).step_by(6).take(self.items.len());
        for ((triangles, look), id) in self.items.iter().zip(ids()) {
            let points: Vec<String> = triangles.iter().flatten().copied().map(tuple).collect();
            let faces: Vec<String> =
                (1..points.len()).step_by(3).map(|at| format!("({at},{},{})", at + 1, at + 2)).collect();
            let [red, green, blue, clear] =
                [look.colour[0], look.colour[1], look.colour[2], 1.0 - look.opacity]
                    .map(|share| step_real(share.into(), 6));
            let [list, colour, shading, style, styled] = [1, 2, 3, 4, 5].map(|next| id + next);
            records += &format!(
                "#{id}=IFCTRIANGULATEDFACESET(#{list},$,$,({}),$);\n#{list}=IFCCARTESIANPOINTLIST3D(({}));\n\
                 #{colour}=IFCCOLOURRGB($,{red},{green},{blue});\n#{shading}=IFCSURFACESTYLESHADING(#{colour},{clear});\n\
                 #{style}=IFCSURFACESTYLE({},.BOTH.,(#{shading}));\n#{styled}=IFCSTYLEDITEM(#{id},(#{style}),$);\n",
                faces.join(","),
                points.join(","),
                step_string(&look.name)
            );
        }
        let items: Vec<String> = ids().map(|id| format!("#{id}")).collect();
        let [origin, x] = self.place.map(tuple);
        let [width, height] = self.size.map(|size| step_real(size, 9));
        format!(
            "ISO-10303-21;\nHEADER;\nFILE_SCHEMA(('IFC4'));\nENDSEC;\nDATA;\n#1=IFCPROJECT('p',$,$,$,$,$,$,$,#2);\n\
             #2=IFCUNITASSIGNMENT((#3));\n#3=IFCSIUNIT(*,.LENGTHUNIT.,$,.METRE.);\n#4=IFCCARTESIANPOINT({origin});\n#5=IFCDIRECTION({x});\n\
             #6=IFCDIRECTION((0.,0.,1.));\n#7=IFCAXIS2PLACEMENT3D(#4,#6,#5);\n#8=IFCLOCALPLACEMENT($,#7);\n\
             #9=IFCSHAPEREPRESENTATION($,'Body','Tessellation',({}));\n#10=IFCPRODUCTDEFINITIONSHAPE($,$,(#9));\n\
             #11=IFC{}('e',$,$,$,$,#8,#10,$,{height},{width},$,.{}.,$);\n{records}ENDSEC;\nEND-ISO-10303-21;\n",
            items.join(","),
            self.operation.kind().name().to_uppercase(),
            self.operation
        )
    }

    /// Its width, glass and clear width, and then the widths of its leaves.
    fn figures(&self) -> Vec<Option<f64>> {
        let model = Model::from_bytes("body.ifc", self.text().into_bytes(), &Options::default()).unwrap();
        let measures = model.elements()[0].quantities();
        let mut leaves = measures.leaf_widths.clone().value().unwrap_or_default();
        leaves.sort_by(f64::total_cmp);
        let whole = [measures.width, measures.glass_area, measures.clear_width].map(jamb::Fact::value);
        whole.into_iter().chain(leaves.into_iter().map(Some)).collect()
    }
}

fn agree(a: &[Option<f64>], b: &[Option<f64>]) -> bool {
    let is_near = |(a, b): (&Option<f64>, &Option<f64>)| {
        a.zip(*b).map_or(a == b, |(a, b)| (a - b).abs() <= 0.002 * a.max(1.0))
    };
    a.len() == b.len() && a.iter().zip(b).all(is_near)
}

#[test]
#[ignore = "needs the corpus"]
fn a_body_gives_the_same_figures_moved_mirrored_split_and_retriangulated() {
    let mut bodies = Vec::new();
    for path in every_file() {
        let model = Model::open(&path, &Options::default()).unwrap();
        let named = |(_, element): (usize, &Element)| {
            Some((format!("{}: {element}", path.display()), Body::of(element)?))
        };
        bodies.extend(types_of_bodies(&model).filter_map(named));
    }
    let differing = |(name, body): &(String, Body)| {
        let figures = body.figures();
        let variants = [
            ("moved", body.moved()),
            ("mirrored", body.mirrored()),
            ("split", body.split()),
            ("retriangulated", body.retriangulated()),
        ];
        let others = variants.into_iter().map(|(way, variant)| (way, variant.figures()));
        let unlike: Vec<_> = others.filter(|(_, own)| !agree(&figures, own)).collect();
        (!unlike.is_empty()).then(|| format!("{name}: {figures:.3?}, but {unlike:.3?}"))
    };
    let misses: Vec<String> = bodies.par_iter().filter_map(differing).collect();
    assert_published(
        &format!("{} of {} types keep their figures", bodies.len() - misses.len(), bodies.len()),
        &misses,
    );
}
