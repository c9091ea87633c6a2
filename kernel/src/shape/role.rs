//! What the parts of a door or window are.

named! {
    /// What a part is.
    Role {
        Lining = "lining",
        Threshold = "threshold",
        Transom = "transom",
        Mullion = "mullion",
        Casing = "casing",
        Sill = "sill",
        Leaf = "leaf",
        Sash = "sash",
        Glazing = "glazing",
        /// A solid panel, or a member of a permeable covering.
        Infill = "infill",
        Handle = "handle",
        /// A piece of an explicit shape.
        Body = "body",
        /// What keeps the sheets of an insulating unit apart.
        Spacer = "spacer",
        Bead = "bead",
        /// A glazing bar that is a member of its own.
        Muntin = "muntin",
        Hinge = "hinge",
        /// What a sliding panel runs in or hangs from.
        Track = "track",
    }
}
