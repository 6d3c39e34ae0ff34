use crate::links::{any_shared, assert_usable, mangled};
use crate::support::*;
use amoebot_sim::{At, Link, Node, Scenario, files};
use proptest::prelude::*;

fn open(bytes: impl AsRef<[u8]>) -> Result<Link, String> {
    files::open(bytes.as_ref(), &Scenario::default()).map_err(|error| error.to_string())
}

const NODES: [Node; 3] = [Node::new(3, -1), Node::new(4, -1), Node::new(4, 0)];

const SPELLINGS: &[&str] = &[
    "x,y\n3,-1\n4,-1\n4,0\n",
    "3,-1\r\n4,0\r\n4,-1",
    "3,-1\r4,-1\r4,0\r",
    "\u{feff}Y;X\n-1;3\n-1;4\n0;4\n",
    "sep=;\nx;y\n3,0;-1,0\n4,0;-1,0\n4,0;0,0\n",
    "3,0;-1,0\n4,0;-1,0\n4,0;0,0\n",
    "x\ty\n3\t-1\n4\t-1\n4\t0\n",
    "  3   -1\n  4   -1\n  4    0\n",
    "```csv\nx,y\n3,-1\n4,-1\n4,0\n```\n",
    ",0,1\n7,3,-1\n9,4,-1\n4,4,0\n",
    "   0  1\n0  3 -1\n1  4 -1\n2  4  0\n",
    "colour,x,y\nred,3,-1\n#00f,4,-1\nred,4,0\n",
    "x,y\n3,-1,5\n4,-1,5\n4,0,5\n",
    "posY,posX\n-1,3\n-1,4\n0,4\n",
    "(y, x)\n(-1, 3)\n(-1, 4)\n(0, 4)\n",
    "3,-1 # the seed\n4,-1\n4,0\n",
    "x,y,note\n3,-1,\"two\nlines\"\n4,-1,\n4,0,\n",
    "[(np.int64(3), np.int64(-1)), (np.float64(4.0), -1), (4, 0)]",
    r#"[{"y":-1,"x":3,"name":"a"},{"x":4,"y":-1},{"x":4.0,"y":0}]"#,
    r##"{"particles":3,"link":"#v=1","nodes":[[3,-1],[4,-1],[4,0]]}"##,
    "3, -1\n4, -1\n4, 0\n",
    "My start, 2026\n\n,,\nid,name,y,x\n7,\"a, b\",-1,3\n8,c,-1,4\n\n9,d,0,4\n,,,\n",
    "Start 2\n3 -1\n4 -1\n4 0\n",
    "Nodes as x, y\nx,y\n3,-1\n4,-1\n4,0\n",
    ",x,y\n0,3.0,-1.0\n1,4.0,-1.0\n2,4.0,0.0\n",
    ",0,1\n0,3,-1\n1,4,-1\n2,4,0\n",
    "   x  y\n0  3 -1\n1  4 -1\n2  4  0\n",
    "\"x\",\"y\"\n\"1\",3,-1\n\"2\",4,-1\n\"3\",4,0\n",
    "# y x\n-1.000000000000000000e+00 3.000000000000000000e+00\n-1e0 4e0\n0e0 4e0\n",
    "# x,y\n3,-1\n# a comment\n4,-1\n4,0\n",
    "(3, -1)\n(4, -1)\n(4, 0)\n",
    "(x, y)\n(3, -1),\n(4, -1),\n(4, 0)\n",
    "[(3, -1), (4, -1), (4, 0)]",
    "[[ 3 -1]\n [ 4 -1]\n [ 4  0]]",
    "[\n  [\n    3,\n    -1\n  ],\n  [\n    4,\n    -1\n  ],\n  [\n    4,\n    0\n  ]\n]\n",
    ",node\n0,\"(3, -1)\"\n1,\"(4, -1)\"\n2,\"(4, 0)\"\n",
    "x (east),y (north-east)\n+3,\u{2212}1\n4,-1\n4,0\n",
    "pos_y,pos_x\n-1,3\n-1,4\n0,4\n",
    "id,r,q\n7,-1,3\n8,-1,4\n9,0,4\n",
    "q,r,s\n3,-1,-2\n4,-1,-3\n4,0,-4\n",
    "x,y,z\n3,-1,5\n4,-1,5\n4,0,5\n",
    "20 20\n3\n3 -1\n4 -1\n4 0\n",
    "3\n3,-1\n4,-1\n4,0\n",
    r#"[{"q":"3","r":"-1"},{"Q":4,"R":-1,"s":-3},{"r":0,"q":4}]"#,
    r#"[["3","-1"],[4,-1],[4,0]]"#,
    r#"{"anchorIdx":2,"particles":[{"tailPos":{"x":4,"y":0}},{"tailPos":{"x":4,"y":-1}},{"tailPos":{"x":3,"y":-1}}]}"#,
    r#"{"particles":[{"tailPos":{"x":2,"y":-1},"expansionDir":0},{"tailPos":{"x":4,"y":-1}},{"tailPos":{"x":4,"y":0}}]}"#,
    "3,-1,seed\n4,-1,other\n4,0,other\n",
    "3,-1,0.5\n4,-1,0.25\n4,0,7\n",
    "| x | y |\n|---|---|\n| 3 | -1 |\n| 4 | -1 |\n| 4 | 0 |\n",
    r#"{"particles":[{"tailPos":{"x":3,"y":-1}},{"tailPos":{"x":4,"y":-1}},{"tailPos":{"x":4,"y":0}}]}"#,
];

#[test]
fn node_lists_are_read_however_they_were_saved() {
    let utf16 = |text: &str, unit: fn(u16) -> [u8; 2]| text.encode_utf16().flat_map(unit).collect::<Vec<u8>>();
    for &text in SPELLINGS {
        let marked = format!("\u{feff}{text}");
        for bytes in [
            text.into(),
            utf16(&marked, u16::to_le_bytes),
            utf16(&marked, u16::to_be_bytes),
            utf16(text, u16::to_le_bytes),
        ] {
            assert_eq!(open(bytes).map(|link| link.scenario.start_nodes()), Ok(NODES.to_vec()), "{text}");
        }
    }
    assert_eq!(open(b"Gr\xf6\xdfe\nx;y\n3;-1\n4;-1\n4;0").unwrap().scenario.start_nodes(), NODES);
}

#[test]
fn a_bad_file_is_refused_with_its_row() {
    for (text, parts) in [
        ("x,y\n0,0\n\n1,0\n0,0\n", &["row 5", "repeats row 2"][..]),
        ("x,y\r\n0,0\r\n0.5,1\r\n", &["row 3", "whole"]),
        ("0,0\n1,0\n5,5\n6,5\n", &["row 3", "not connected"]),
        ("x,y\n0,0\n1,\n", &["row 3", "y is missing"]),
        ("x,y\n0,0\n1,one\n", &["row 3", "\"one\""]),
        ("x,y\nO,O\n1,0\n", &["row 2", "\"O\""]),
        ("0,O\n1,0\n2,0\n", &["row 1", "\"O\""]),
        ("(0, 0)\n(1, 0\n(2, 0)\n", &["row 2"]),
        ("x,y\n1e30,0\n", &["row 2", "from the origin"]),
        ("#N/A,0\n1,0\n2,0\n", &["row 1", "#N/A"]),
        ("x,y\n0,0\n#DIV/0!,0\n", &["row 3", "#DIV/0!"]),
        ("{\"format\":\"amoebot-scenario\",\"v\":1,\"algorithm\":null}", &["algorithm", "null"]),
        ("x,y,note\n0,0,\"seed\n1,0,a\n2,0,b", &["row 2", "quote"]),
        ("0,0 1,0 2,0\n0,1 1,1 2,1", &["one x,y on each row"]),
        ("0,1,1,2\n0,0,1,1", &["each column"]),
        ("0,1,0\n1,1,1\n1,0,0", &["grid"]),
        ("0 0\n1,0\n2,0", &["row 1"]),
        ("(0,0)\n1,0\n2,0", &["row 1"]),
        ("x,y,x\n0,0,1\n", &["more than once"]),
        ("0,0,0\n1,0,1\n2,0,2\n", &["header"]),
        ("x,y\n", &["no nodes"]),
        ("", &["no nodes"]),
        ("PK\x03\x04", &["CSV"]),
        ("{\"format\":\"amoebot-scenario\",\"v\":2,\"nodes\":7}", &["newer"]),
        ("{\"format\":\"amoebot-scenario\",\"v\":1,\"rng\":1,\"rng\":2}", &["twice"]),
        ("{\"format\":\"amoebot-scenario\",\"v\":1,\"nodes\":[[0,0],[2,0]]}", &["entry 2", "not connected"]),
        ("{\"format\":\"amoebot-scenario\",\"v\":1,", &["cut off"]),
        ("{\"name\":1}", &["AmoebotSim"]),
        ("x,y,z\n0,0,0\n1,0,0\n2,0,1\n", &["z changes in row 4", "cube"]),
        ("9 9\n3\n0 0\n1 0\n", &["says 3, but 2 follow"]),
        (r#"[{"x":0,"y":0},{"x":1,"y":null}]"#, &["entry 2", "null is not a number"]),
        (r#"[{"x":0,"y":0},{"x":1}]"#, &["entry 2", "y is missing"]),
        (r#"[[0,0],[1,"one"]]"#, &["entry 2", "one"]),
        ("[{\"x\":0,\"y\":0},\n{\"x\":NaN,\"y\":0}]", &["JSON", "line 2"]),
        ("// mine\n{\"format\":\"amoebot-scenario\",\"v\":1,\n\"nodes\":[[0,0]]}", &["Row 1 has a comment"]),
        ("{\"format\":\"amoebot-scenario\",\n  # size\n\"v\":1}", &["Row 2 has a comment"]),
        (r#"{"layout":"odd-s","hexes":{"a":{"q":0,"r":0}}}"#, &["layout", "odd-r"]),
        ("x,y\n0,0\n1,1\n", &["not connected", "axial-120", "--layout"]),
    ] {
        let message = open(text).unwrap_err();
        assert!(parts.iter().all(|part| message.contains(part)), "{text}: {message}");
    }
}

#[test]
fn rows_have_limits_but_a_million_nodes_fit_one_line() {
    assert!(open(format!("x,y\n{}", "1,".repeat(60_000))).unwrap_err().contains("Row 2 is too long"));
    assert!(open(format!("(a) {}", "1,".repeat(60_000))).unwrap_err().contains("Row 1 is too long"));
    assert!(open("\n".repeat(10_000_001)).unwrap_err().contains("too many rows"));
    let line = |nodes: i32| format!("[{}[-1,0]]", (1..nodes).map(|x| format!("[{},0],", x - 1)).collect::<String>());
    assert_eq!(open(line(1_000_000)).unwrap().scenario.particles(), 1_000_000);
    assert!(open(line(1_000_001)).unwrap_err().contains("more than 1,000,000"));
}

#[test]
fn an_amoebotsim_save_says_what_was_left_out() {
    let save = r#"{"objects":[{}],"particles":[{"tailPositionHistory":{"values":[{"x":2,"y":1},{"x":9,"y":9}]},"expansionDirHistory":{"values":[0]}}]}"#;
    let link = open(save).unwrap();
    assert_eq!(link.scenario.start_nodes(), [Node::new(2, 1)]);
    assert!(["Expansion", "Objects"].iter().all(|part| link.warnings.concat().contains(part)));
    let bridge = r#"{"particles":[{"tailPos":{"x":0,"y":0}},{"tailPos":{"x":1,"y":0},"expansionDir":0},{"tailPos":{"x":3,"y":0}}]}"#;
    assert!(
        open(bridge).is_ok_and(|link| link.scenario.particles() == 4 && link.warnings.concat().contains("become two"))
    );
    let Some(bytes) = reference_file("amoebotsim2-example.amalgo") else { return };
    let nodes = open(bytes).unwrap().scenario.start_nodes();
    assert!(nodes.len() == 25 && nodes[0] == Node::ORIGIN && nodes.contains(&Node::new(-4, 2)));
}

#[test]
fn a_version_1_scenario_file_opens() {
    let file = "{\n  \"format\": \"amoebot-scenario\",\n  \"v\": 1,\n  \"algorithm\": \"tri\",\n  \"particles\": 3,\n  \"start\": \"drawn\",\n  \
        \"scheduler\": \"uniform\",\n  \"leader\": \"given\",\n  \"rng\": 5,\n  \"picks\": \"0:1\",\n  \"at\": 2,\n  \"nodes\": [[3,-1],[4,-1],[4,0]]\n}\n";
    let expected = drawn(&scenario("algorithm=tri&scheduler=uniform&rng=5"), &NODES).with([("picks", "0:1")]).unwrap();
    assert_eq!(open(file).map(|link| (link.scenario, link.at)), Ok((expected.clone(), Some(At::Step(2)))));
    assert_eq!(files::save(&expected, At::Step(2)), file);
}

proptest! {
    #![proptest_config(config(2000))]

    #[test]
    fn a_saved_scenario_opens_as_it_was(scenario in any_shared(), step in any::<u32>()) {
        let link = open(files::save(&scenario, At::Step(step.into()))).unwrap();
        prop_assert_eq!((link.scenario, link.at, link.warnings), (scenario, Some(At::Step(step.into())), vec![]));
    }

    #[test]
    fn a_mangled_node_list_runs_or_gets_a_message(bytes in mangled(prop::sample::select(SPELLINGS).prop_map(Vec::from))) {
        assert_usable(files::open(&bytes, &Scenario::default()));
    }

    #[test]
    fn a_mangled_scenario_file_runs_or_gets_a_message(bytes in mangled(any_shared().prop_map(|it| files::save(&it, At::Step(1)).into()))) {
        assert_usable(files::open(&bytes, &Scenario::default()));
    }
}

#[test]
fn windows_1252_is_decoded_as_a_library_does_it() {
    let bytes: Vec<u8> = (32..=255).collect();
    assert_eq!(amoebot_sim::internal::file_text(&bytes).unwrap(), encoding_rs::WINDOWS_1252.decode(&bytes).0);
}
