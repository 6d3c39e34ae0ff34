use amoebot_draw::{Bounds, Camera, Colour, Dots, Figure, Format, Item, Layers, Palette, Point, Scene};
use amoebot_sim::{Link, Node, Run, Until};

fn scene(link: &str, layers: &str, strip: bool) -> Scene {
    let link = Link::parse(link).unwrap();
    let figure =
        Figure { tint: None, layers: Layers::parse(layers).unwrap(), palette: &Palette::LIGHT, width: 800, strip };
    figure.scene(&link.scenario, link.at.map_or(Until::END, Until::from), &mut |run, until| run.run_to(until)).unwrap()
}

fn text(format: Format, scene: &Scene) -> String {
    String::from_utf8(format.paint(scene).unwrap()).unwrap()
}

#[test]
fn a_hexagon_of_seven_is_six_discs_round_a_green_one_in_every_format() {
    let scene = scene("particles=7", "none", false);
    let svg = text(Format::Svg, &scene);
    let document = roxmltree::Document::parse(&svg).unwrap();
    let number = |node: roxmltree::Node, name| node.attribute(name).unwrap().parse::<f64>().unwrap();
    let discs: Vec<_> = document.descendants().filter(|it| it.has_tag_name("circle")).collect();
    let centres: Vec<Point> = discs.iter().map(|&it| Point::new(number(it, "cx"), number(it, "cy"))).collect();
    assert_eq!((discs.len(), discs[0].attribute("fill")), (7, Some("#00946a")));
    let spoke = (centres[1] - centres[0]).length();
    assert!(centres[1..].iter().all(|&centre| ((centre - centres[0]).length() - spoke).abs() < 0.05));
    assert_eq!(text(Format::Tikz, &scene).matches(" circle (").count(), 7);
    let png = tiny_skia::Pixmap::decode_png(&Format::Png.paint(&scene).unwrap()).unwrap();
    let red = |at: Point| png.pixel(at.x as u32, at.y as u32).unwrap().red();
    assert_eq!((red(centres[3]), red(centres[3].towards(centres[0], 0.5))), (Palette::LIGHT.retired.0[0], 255));
}

#[test]
fn each_layer_adds_to_the_picture() {
    for (_, name, _) in amoebot_draw::Layer::ALL {
        let link = match name {
            "election" => "particles=30&leader=boundary&at=90",
            "arrows" => "algorithm=wave&particles=30&at=20",
            "counted" => "algorithm=energy&particles=30&at=90",
            _ => "algorithm=tri&particles=30&at=90",
        };
        assert!(scene(link, name, false).items.len() > scene(link, "none", false).items.len(), "{name}");
    }
}

#[test]
fn a_strip_runs_from_the_start_to_the_last_step() {
    let captions: Vec<String> = (scene("particles=40&at=70", "grid", true).items.into_iter())
        .filter_map(|(_, item)| if let Item::Text { text, .. } = item { Some(text) } else { None })
        .collect();
    assert_eq!(captions, (0..8).map(|panel| format!("step {}", panel * 10)).collect::<Vec<_>>());
}

#[test]
fn a_fault_is_marked() {
    let marks = |link| scene(link, "none", false).items.iter().filter(|item| item.0 == Palette::LIGHT.fault).count();
    assert!(marks("variant=head-children") > 0 && marks("variant=any-handover&particles=100") > 0);
    assert_eq!(marks("particles=100&at=300"), 0);
}

#[test]
fn text_stays_text() {
    let hostile = "</text><script>&\\input{x}%\n\\end";
    let item = Item::Text { at: Point::default(), size: 9.0, text: hostile.into() };
    let scene = Scene {
        items: vec![(Colour([0; 3]), item)],
        note: hostile.into(),
        ..Scene::new(Point::new(9.0, 9.0), Colour([0; 3]))
    };
    let svg = text(Format::Svg, &scene);
    assert_eq!(
        roxmltree::Document::parse(&svg)
            .unwrap()
            .descendants()
            .filter(|it| it.is_text() && it.text() == Some(hostile))
            .count(),
        2
    );
    assert!(text(Format::Tikz, &scene).lines().all(|line| line.starts_with('%') || !line.contains("\\input")));
}

#[test]
fn the_camera_finds_nodes_again_and_zooms_about_the_pointer() {
    let mut camera = Camera::new(Point::new(640.0, 480.0));
    let pointer = Point::new(100.0, 400.0);
    let under = camera.to_plane(pointer);
    camera.zoom(2.5, pointer);
    assert!((camera.to_plane(pointer) - under).length() < 1e-9);
    for node in (-9..9).flat_map(|x| (-9..9).map(move |y| Node::new(x * 11, y * 7))) {
        let near = camera.to_screen(Point::of(node) + Point::new(0.3, -0.35));
        assert_eq!(camera.to_plane(near).nearest_node(), node);
    }
}

#[test]
fn the_far_view_covers_the_area_of_the_system() {
    for particles in [3000, 200_000] {
        let run = Run::new(&Link::parse(&format!("particles={particles}&holes=0")).unwrap().scenario).unwrap();
        let camera = Camera::new(Point::new(300.0, 200.0)).fitting(Bounds::of_run(&run));
        assert_eq!(Bounds::of_run(&run), Bounds::of_nodes(run.particles().map(|it| it.head)));
        let mut pixels = vec![[0; 4]; 300 * 200];
        Dots::new(&mut pixels, 300, &camera, Palette::LIGHT.background).put_run(&run, &camera, &Palette::LIGHT, None);
        let inked = pixels.iter().filter(|pixel| pixel[0] != 255).count() as f64;
        let area = f64::from(particles) * 0.866 * camera.scale * camera.scale;
        assert!((0.95..1.35).contains(&(inked / area)), "{inked} of {area}");
    }
}
