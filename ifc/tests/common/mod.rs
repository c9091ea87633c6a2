//! Small files, written by hand.

use jamb_ifc::Ifc;

/// A project in millimetres with these records. In them `@` stands for a GlobalId and an owner history.
pub fn text(schema: &str, records: &str) -> String {
    let project = "#1=IFCSIUNIT(*,.LENGTHUNIT.,.MILLI.,.METRE.);
#2=IFCUNITASSIGNMENT((#1));
#3=IFCPROJECT(@,'Project',$,$,$,$,(#6),#2);
#4=IFCCARTESIANPOINT((0.,0.,0.));
#5=IFCAXIS2PLACEMENT3D(#4,$,$);
#6=IFCGEOMETRICREPRESENTATIONCONTEXT($,'Model',3,1.E-05,#5,$);";
    let line = |line: &str| line.trim().replace('@', &format!("'{}',$", jamb_ifc::global_id(line))) + "\n";
    let data: String = project.lines().chain(records.lines()).map(line).collect();
    format!(
        "ISO-10303-21;\nHEADER;\nFILE_SCHEMA(('{schema}'));\nENDSEC;\nDATA;\n{data}ENDSEC;\nEND-ISO-10303-21;\n"
    )
}

pub fn open(text: &str) -> Ifc {
    Ifc::read(text.to_owned(), 1e-3).unwrap()
}
