//! The systems that are each made for one kind of door or window.

use super::drawing::{Chamber, Corner, Sashes, bar, chambers, drawn, frame, sashes};
use super::general::{aluminium, timber};
use super::system::{Product, System, unit};
use crate::spec::pattern::MOST_PANELS;
use jamb_profiles::Section;
use std::sync::OnceLock;

/// A sash with a plain back.
fn plain_sashes(name: &str, side: &[Corner], core: &[Chamber]) -> Sashes {
    sashes(name, side, &[(0.0, side[side.len() - 1].1, 0.0), (0.0, 0.0, 0.0)], core, &[])
}

/// Two shells of aluminium with walls of 2 mm, and the thermal break between them.
fn shells(u: [f64; 2], depth: f64) -> Vec<Chamber> {
    let [first, second] = [0.3, 0.66].map(|share| (share * depth).round());
    chambers(u, &[[2.0, first], [first + 2.0, second], [second + 2.0, depth - 2.0]])
}

/// The inner side of a member of aluminium, whose `stop` is 20 mm wide.
fn rebated(width: f64, stop: f64, depth: f64) -> [Corner; 4] {
    [(width, 0.0, 0.0), (width, stop, 0.0), (width - 20.0, stop, 0.0), (width - 20.0, depth, 0.0)]
}

/// A hollow box for the weights, and slim sashes with a putty line outside.
#[rustfmt::skip]
pub(super) fn box_sash() -> System {
    let side = [(100., 0., 0.), (100., 140., 0.)];
    let sash = [(42., 0., 0.), (52., 10., 0.), (52., 12., 0.), (42., 12., 0.), (42., 44., 0.)];
    System {
        name: "box-sash",
        lining: frame("box-sash", &side, &[[6., 74., 20., 120.]]),
        sash: plain_sashes("box-sash", &sash, &[]),
        bar: bar("box-sash bar", &side, 170., &[[26., 82., 20., 120.], [88., 144., 20., 120.]]),
        glazing_bar: bar("box-sash glazing bar", &sash, 26., &[]),
        bead: [10., 6.],
        glazing: unit(&[0.004, 0.008, 0.004]),
        gap: 0.003,
        leaf: 0.044,
        product: Some(Product::BoxSash),
        ..timber()
    }
}

/// The frame of a slider, as deep as this many tracks need.
fn slider_lining(tracks: usize) -> Section {
    let depth = 56.0 * tracks as f64 + 4.0;
    let name = if tracks == 2 { "slider".into() } else { format!("slider, {tracks} tracks") };
    frame(&name, &[(30.0, 0.0, 0.0), (30.0, depth, 0.0)], &shells([2.0, 28.0], depth))
}

pub(super) fn slider() -> System {
    let sash = rebated(70.0, 5.0, 44.0);
    System {
        name: "slider",
        lining: slider_lining(2),
        sash: plain_sashes("slider", &sash, &shells([2.0, 48.0], 44.0)),
        bar: frame("slider bar", &[(50.0, 0.0, 0.0), (50.0, 116.0, 0.0)], &shells([2.0, 48.0], 116.0)),
        glazing_bar: bar("slider glazing bar", &sash, 56.0, &shells([22.0, 34.0], 44.0)),
        bead: [20.0, 0.0],
        leaf: 0.044,
        product: Some(Product::Slider),
        ..aluminium()
    }
}

/// A rebated frame of aluminium with a low threshold, and leaves that lie flush in it on their gaskets.
fn flush(name: &'static str, width: f64, stile: f64, leaf: f64, product: Product) -> System {
    const STOP: f64 = 10.0;
    const GASKET: f64 = 3.0;
    let depth = STOP + GASKET + leaf;
    let side = rebated(width, STOP, depth);
    let sash = rebated(stile, 5.0, leaf);
    let sill = [(16.0, 0.0, 0.0), (20.0, 4.0, 0.0), (20.0, STOP, 0.0), (8.0, STOP, 0.0), (8.0, depth, 0.0)];
    System {
        name,
        lining: frame(name, &side, &shells([2.0, width - 22.0], depth)),
        sash: plain_sashes(name, &sash, &shells([2.0, stile - 22.0], leaf)),
        bar: bar(&format!("{name} bar"), &side, 80.0, &shells([22.0, 58.0], depth)),
        glazing_bar: bar(&format!("{name} glazing bar"), &sash, 60.0, &shells([22.0, 38.0], leaf)),
        threshold: Some(frame(&format!("{name} threshold"), &sill, &[])),
        bead: [20.0, 0.0],
        leaf: leaf / 1e3,
        product: Some(product),
        ..aluminium()
    }
}

pub(super) fn bifold() -> System {
    flush("bifold", 55.0, 66.0, 60.0, Product::Bifold)
}

pub(super) fn entrance() -> System {
    flush("aluminium-door", 65.0, 100.0, 70.0, Product::Entrance)
}

/// A deep timber frame with no rebate, so that its sash can pivot, and a flange for the flashing.
#[rustfmt::skip]
pub(super) fn roof_window() -> System {
    let side = [(60., 0., 0.), (60., 125., 0.)];
    let back = [(24., 125., 90.), (20., 121., 0.), (20., 63., 0.), (0., 63., 0.), (0., 60., 0.), (20., 60., 0.), (20., 0., 0.)];
    let sash = [(54., 0., 0.), (60., 4., 0.), (60., 8., 0.), (44., 8., 0.), (44., 70., 0.)];
    System {
        name: "roof-window",
        lining: drawn("roof-window", &[&side[..], &back].concat(), &[]),
        sash: plain_sashes("roof-window", &sash, &[]),
        bar: bar("roof-window bar", &side, 60., &[]),
        glazing_bar: bar("roof-window glazing bar", &sash, 44., &[]),
        bead: [16., 8.],
        product: Some(Product::RoofWindow),
        ..timber()
    }
}

impl System {
    /// What stands for `lining` if it holds this many tracks.
    pub fn lining_for<'a>(&self, lining: &'a Section, tracks: usize) -> &'a Section {
        static LININGS: [OnceLock<Section>; MOST_PANELS + 1] = [const { OnceLock::new() }; _];
        match self.product == Some(Product::Slider) && lining.key() == self.lining.key() && tracks > 2 {
            true => LININGS[tracks].get_or_init(|| slider_lining(tracks)),
            false => lining,
        }
    }
}
