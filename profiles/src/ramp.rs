//! Stretching along one axis.

/// How far each place on an axis moves. Some stretches grow or shrink evenly, and all between them keeps its size.
///
/// ```text
///  shift ^            ______
///        |      _____/
///        | ____/
///        +-----------------> place
/// ```
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Ramp {
    /// How far that moves which lies before all stretches.
    start: f64,
    stretches: Vec<Stretch>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
struct Stretch {
    span: [f64; 2],
    growth: f64,
}

impl Ramp {
    /// With one more `span`, which grows by `growth`.
    pub fn with(mut self, span: [f64; 2], growth: f64) -> Self {
        self.stretches.push(Stretch { span, growth });
        self
    }

    /// With everything moved by `shift` too.
    pub fn shifted(mut self, shift: f64) -> Self {
        self.start += shift;
        self
    }

    /// How far a place moves.
    pub fn shift(&self, place: f64) -> f64 {
        let grown =
            |&Stretch { span: [low, high], growth }| growth * ((place - low) / (high - low)).clamp(0.0, 1.0);
        self.start + self.stretches.iter().map(grown).sum::<f64>()
    }

    /// All numbers that define it.
    pub fn numbers(&self) -> impl Iterator<Item = f64> {
        let stretches = self.stretches.iter().flat_map(|own| [own.span[0], own.span[1], own.growth]);
        [self.stretches.len() as f64, self.start].into_iter().chain(stretches)
    }
}

#[cfg(test)]
#[test]
fn only_the_spans_change_their_length() {
    let ramp = Ramp::default().with([1.0, 2.0], 0.5).with([3.0, 5.0], -1.0).shifted(0.25);
    assert_eq!([0.0, 1.5, 2.5, 4.0, 9.0].map(|place| ramp.shift(place)), [0.25, 0.5, 0.75, 0.25, -0.25]);
}
