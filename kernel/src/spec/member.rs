//! The members that can have a section.

named! {
    /// A kind of member that can have a [`Section`](jamb_profiles::Section), under its key in catalogues.
    Member {
        Lining = "LiningSection",
        /// Also the frame of a glazed door leaf.
        Sash = "SashSection",
        /// Its u runs from left to right.
        Mullion = "MullionSection",
        /// Its u runs up.
        Transom = "TransomSection",
        /// Its v runs away from the wall, on either face.
        Casing = "CasingSection",
        /// Its u runs up.
        Threshold = "ThresholdSection",
        GlazingBar = "GlazingBarSection",
        /// Its v runs away from the glass.
        Bead = "BeadSection",
    }
}
