//! Choosing a back end, and running both steps on it.

use super::lanes::Lanes;
use super::plan::{Detail, DrawList};
use super::portable::Portable;
use super::scalar::Scalar;
use super::sink::Sink;
use crate::layout::Layout;
use crate::shape::{Counts, Placement};
#[cfg(target_arch = "x86_64")]
use fearless_simd::{Avx2, Avx512, Level, Simd};

named! {
    /// The instructions that tessellation uses.
    Backend {
        /// One number at a time: the reference for the others.
        Scalar = "scalar",
        /// Four lanes, on any processor.
        Portable = "portable",
        Avx2 = "avx2",
        Avx512 = "avx512",
    }
}

impl Backend {
    /// The back ends that this processor can run, slowest first.
    pub fn available() -> impl Iterator<Item = Self> {
        Self::ALL.iter().copied().filter(|backend| Token::new(*backend).is_some())
    }

    /// The fastest one that this processor can run.
    pub fn best() -> Self {
        Self::available().last().unwrap_or(Self::Portable)
    }
}

/// A back end, with the proof that it can run.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Token {
    Scalar,
    Portable,
    #[cfg(target_arch = "x86_64")]
    Avx2(Avx2),
    #[cfg(target_arch = "x86_64")]
    Avx512(Avx512, Avx2),
}

impl Token {
    pub fn new(backend: Backend) -> Option<Self> {
        match backend {
            Backend::Scalar => Some(Self::Scalar),
            Backend::Portable => Some(Self::Portable),
            #[cfg(target_arch = "x86_64")]
            Backend::Avx2 => Level::new().as_avx2().map(Self::Avx2),
            #[cfg(target_arch = "x86_64")]
            Backend::Avx512 => Some(Self::Avx512(Level::new().as_avx512()?, Level::new().as_avx2()?)),
            #[cfg(not(target_arch = "x86_64"))]
            _ => None,
        }
    }
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Settings {
    pub token: Token,
    pub tolerance: f64,
    pub open: f64,
    pub detail: Detail,
}

/// One thread's working memory.
#[derive(Debug, Default)]
pub(crate) struct Tessellator {
    list: DrawList,
}

impl Tessellator {
    /// Writes one element.
    pub fn write(
        &mut self,
        settings: &Settings,
        layout: &Layout,
        placement: &Placement,
        sink: &mut Sink<'_>,
    ) {
        self.write_own(settings, layout, placement, sink);
        if !layout.attached.all().is_empty() {
            self.write_attached(settings, layout, placement, sink);
        }
    }

    #[inline(never)]
    fn write_attached(
        &mut self,
        settings: &Settings,
        layout: &Layout,
        placement: &Placement,
        sink: &mut Sink<'_>,
    ) {
        if settings.open > 0.0 {
            layout.settle_facets();
        }
        for attached in layout.attached.all() {
            self.write_own(settings, &attached.layout, &Placement(placement.0 * attached.placement.0), sink);
        }
    }

    #[inline(never)]
    fn write_own(
        &mut self,
        settings: &Settings,
        layout: &Layout,
        placement: &Placement,
        sink: &mut Sink<'_>,
    ) {
        let job = Job { list: &mut self.list, settings, layout, placement };
        match settings.token {
            // The web has no way to choose a back end, and its module must be small.
            Token::Scalar if !cfg!(target_family = "wasm") => job.run(Scalar, sink),
            Token::Scalar | Token::Portable => job.run(Portable, sink),
            #[cfg(target_arch = "x86_64")]
            Token::Avx2(avx2) => avx2.vectorize(
                #[inline(always)]
                || job.run(avx2, sink),
            ),
            #[cfg(target_arch = "x86_64")]
            Token::Avx512(avx512, avx2) => avx512.vectorize(
                #[inline(always)]
                || job.run(avx2, sink),
            ),
        }
    }

    /// What [`write`](Self::write) would give.
    pub fn count(&mut self, settings: &Settings, layout: &Layout) -> Counts {
        layout.layouts().fold(Counts::default(), |all, own| {
            self.list.plan(own.layout, settings.tolerance, settings.detail);
            self.list.draws.iter().fold(all, |all, draw| all + draw.counts)
        })
    }
}

struct Job<'a> {
    list: &'a mut DrawList,
    settings: &'a Settings,
    layout: &'a Layout,
    placement: &'a Placement,
}

impl Job<'_> {
    /// All of it is inlined, so that it is compiled with the instructions of its back end.
    #[inline(always)]
    fn run(self, lanes: impl Lanes, sink: &mut Sink<'_>) {
        self.list.plan(self.layout, self.settings.tolerance, self.settings.detail);
        self.list.write(lanes, self.layout, self.placement, self.settings.open, sink);
    }
}
