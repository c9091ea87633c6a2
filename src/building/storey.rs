//! Storeys, and the heights of their floors.

use super::Building;
use jamb_profiles::Arrange;
use std::sync::Arc;

/// How far a floor's finish may be from its storey's elevation, in metres.
pub(crate) const FINISH: f64 = 0.3;

#[derive(Clone, Debug)]
pub(crate) struct Storey {
    pub name: Arc<str>,
    /// The world z that the input gives it.
    pub elevation: f64,
}

/// The storey that an element is on.
#[derive(Clone, Debug)]
pub(crate) struct OnStorey {
    /// Its place among the building's storeys.
    pub index: usize,
    pub name: Arc<str>,
}

impl Storey {
    /// The world z of the floor of a storey at this `elevation`, given the `feet` of its doors. Where
    /// hardly a door stands at the elevation, that is not the floor's level, and the median foot is. Of a floor
    /// that has a few steps, the upper level counts.
    pub fn floor(elevation: f64, mut feet: Vec<f64>) -> f64 {
        /// One door in so many is enough to bear the elevation out. The rest may be on landings.
        const ONE_IN: usize = 4;
        /// How much higher such a level is, in metres. A cut over it still passes through the lower doors.
        const STEPS: std::ops::Range<f64> = FINISH..0.8;
        feet.arrange_by(f64::total_cmp);
        let level = feet.iter().filter(|foot| (*foot - elevation).abs() < FINISH).count();
        let main = if ONE_IN * level < feet.len() { feet[(feet.len() - 1) / 2] } else { elevation };
        let is_level = |foot: &f64| {
            let count = feet.partition_point(|other| *other <= foot + 0.01)
                - feet.partition_point(|other| *other < foot - 0.01);
            count > 1 && ONE_IN * count >= feet.len()
        };
        feet.iter()
            .rev()
            .copied()
            .filter(|foot| STEPS.contains(&(foot - main)))
            .find(is_level)
            .unwrap_or(main)
    }
}

impl Building {
    /// Adds a storey, or lowers the one that has its name to its elevation.
    pub fn add_storey(&mut self, storey: Storey) -> OnStorey {
        let index =
            self.storeys.iter().position(|known| known.name == storey.name).unwrap_or(self.storeys.len());
        match self.storeys.get_mut(index) {
            Some(known) => known.elevation = known.elevation.min(storey.elevation),
            None => self.storeys.push(storey),
        }
        self.on_storey(index)
    }

    pub fn on_storey(&self, index: usize) -> OnStorey {
        OnStorey { index, name: self.storeys[index].name.clone() }
    }

    /// Whether a `foot` is on this storey, or on another at its level.
    pub fn stands_on(&self, index: usize, foot: f64) -> bool {
        self.is_one_level(index, self.storey_at(foot))
    }

    /// Whether two storeys are one floor, as those of two wings are, or a slab and its finish.
    pub fn is_one_level(&self, a: usize, b: usize) -> bool {
        (self.storeys[a].elevation - self.storeys[b].elevation).abs() < FINISH
    }

    /// The highest storey whose floor is not above `foot`, or else the lowest.
    pub fn storey_at(&self, foot: f64) -> usize {
        self.storeys.partition_point(|storey| storey.elevation <= foot + FINISH).saturating_sub(1)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn storey(elevation: f64) -> Storey {
        Storey { name: "".into(), elevation }
    }

    #[test]
    fn a_foot_just_under_a_floor_is_on_that_storey() {
        let building = Building { storeys: vec![storey(0.0), storey(3.0)], ..Building::default() };
        assert_eq!([-5.0, 2.5, 2.9, 9.0].map(|foot| building.storey_at(foot)), [0, 0, 1, 1]);
    }

    #[test]
    fn a_foot_stands_on_each_storey_of_its_level() {
        let building =
            Building { storeys: vec![storey(-0.1), storey(0.0), storey(3.0)], ..Building::default() };
        assert_eq!([0, 1, 2].map(|index| building.stands_on(index, 0.9)), [true, true, false]);
    }

    #[test]
    fn doors_overrule_an_elevation_that_hardly_any_stands_at() {
        assert_eq!(Storey::floor(0.0, vec![1.5, 0.1, 1.5]), 0.0);
        assert_eq!(Storey::floor(0.0, vec![9.0, 1.5, 1.4]), 1.5);
        assert_eq!(Storey::floor(2.0, Vec::new()), 2.0);
        assert_eq!(Storey::floor(0.0, vec![0.0, 0.6, 0.0, 0.6, 0.0]), 0.6);
    }
}
