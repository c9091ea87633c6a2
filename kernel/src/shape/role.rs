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
        /// A seal between a panel and its frame.
        Gasket = "gasket",
        /// The strip by which two sliding panels hook into each other.
        Interlock = "interlock",
        /// A bar that throws rain off.
        Drip = "drip",
        /// Any part of a shutter.
        Shutter = "shutter",
        /// A window's inside board.
        Board = "board",
        /// What raises it out of its roof.
        Kerb = "kerb",
        /// A curved wall of a revolving door.
        Drum = "drum",
        /// The roof of a revolving door.
        Canopy = "canopy",
    }
}
