"""Atlases as the real PixiJS and Phaser load and draw them. scripts/set-up installs both."""

import base64
import io
import threading
from functools import partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer

import pytest
from atlases import make_sprites, read_json
from PIL import Image
from support import ROOT, run

#: Each sprite is drawn with its top left corner in a square of this side, so many to a row.
CELL, COLUMNS = 48, 6
SIDE = CELL * COLUMNS

PIXI = """async ({ corners, side }) => {
  const app = new PIXI.Application();
  await app.init({ width: side, height: side, backgroundAlpha: 0, preference: "webgl", autoStart: false });
  await PIXI.Assets.load("atlas.json");
  const sizes = {};
  for (const [name, [x, y]] of Object.entries(corners)) {
    const sprite = app.stage.addChild(PIXI.Sprite.from(name));
    sprite.position.set(x, y);
    sizes[name] = [sprite.width, sprite.height];
  }
  app.render();
  return [app.canvas.toDataURL(), sizes];
}"""
PHASER = """({ corners, side, hasSeveralPages }) => new Promise((resolve) => {
  const scene = {
    preload() {
      if (hasSeveralPages) this.load.multiatlas("atlas", "atlas.json");
      else this.load.atlas("atlas", "atlas.png", "atlas.json");
    },
    create() {
      const sizes = {};
      for (const [name, [x, y]] of Object.entries(corners)) {
        const image = this.add.image(x, y, "atlas", name).setOrigin(0);
        sizes[name] = [image.width, image.height];
      }
      this.game.events.once("postrender", () => resolve([this.game.canvas.toDataURL(), sizes]));
    },
  };
  const look = { width: side, height: side, transparent: true, pixelArt: true };
  new Phaser.Game({ type: Phaser.WEBGL, ...look, audio: { noAudio: true }, scene });
})"""
ENGINES = {"PixiJS": ("pixi.js/dist/pixi.min.js", PIXI), "Phaser": ("phaser/dist/phaser.min.js", PHASER)}


@pytest.fixture
def site(tmp_path):
    """The address at which the test's folder is served."""
    (tmp_path / "index.html").write_text("<!doctype html><title>Atlas</title>")
    with ThreadingHTTPServer(("127.0.0.1", 0), partial(SimpleHTTPRequestHandler, directory=tmp_path)) as server:
        threading.Thread(target=server.serve_forever, args=[0.02]).start()
        yield f"http://127.0.0.1:{server.server_port}/"
        server.shutdown()


@pytest.mark.parametrize("max_size", [4096, 56])
@pytest.mark.parametrize("engine", ENGINES)
def test_an_engine_draws_each_sprite_as_it_was(browser, site, tmp_path, engine, max_size):
    # A canvas keeps premultiplied colours, which are exact only where they are opaque.
    sprites = make_sprites(tmp_path / "in", seed=3, alphas=(255, 255, 255, 0))
    flags = ["--trim", "--padding", 1, "--extrude", 1, "--max-size", max_size, "--effort", 20]
    # Phaser's renderers do not turn frames back.
    may_turn = engine == "PixiJS"
    run("atlas", "in", "-o", "atlas.png", *flags, *["--rotate"] * may_turn, cwd=tmp_path)
    frames, pages = read_json(tmp_path / "atlas.json")
    assert (len(pages) > 2) == (max_size == 56)
    assert any(frame.turn is not None and frame.offset[0] != frame.offset[1] for frame in frames.values()) == may_turn

    corners = {name: [CELL * (n % COLUMNS), CELL * (n // COLUMNS)] for n, name in enumerate(sprites)}
    library, script = ENGINES[engine]
    strays = []
    with browser.new_context() as context:
        page = context.new_page()
        page.on("request", lambda request: request.url.startswith((site, "blob:", "data:")) or strays.append(request))
        page.goto(site)
        page.add_script_tag(path=ROOT / "node_modules" / library)
        task = {"corners": corners, "side": SIDE, "hasSeveralPages": len(pages) > 1}
        page.evaluate(f"(task) => void ({script})(task).then((result) => (window.result = result))", task)
        # Unlike `evaluate`, this gives up on an engine that never finishes loading.
        address, sizes = page.wait_for_function("window.result").json_value()

    expected = Image.new("RGBA", (SIDE, SIDE))
    for name, sprite in sprites.items():
        expected.paste(sprite, corners[name], mask=sprite)
    drawn = Image.open(io.BytesIO(base64.b64decode(address.partition(",")[2]))).convert("RGBA")
    assert sizes == {name: list(sprite.size) for name, sprite in sprites.items()}
    assert (drawn.tobytes() == expected.tobytes(), strays) == (True, [])
