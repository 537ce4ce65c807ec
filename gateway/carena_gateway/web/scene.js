// The vessel in three dimensions, afloat. three.js draws it, from the glTF that the server makes.
import { h } from "./dom.js";
import { t } from "./words.js";

const [WIDTH, HEIGHT, RADIANS] = [1200, 760, Math.PI / 180];
const ABOVE_DECK = ["houses", "windows", "doors", "rails", "deck gear"];
const SHELL = ["hull", "deck", "bridge deck", "bulwarks"];
let loading;
/** @type {any} */
let THREE;

async function loadLibrary() {
  loading ??= new Promise((onload, onerror) =>
    document.head.append(Object.assign(h("script", { src: "web/three.js" }), { onload, onerror })),
  );
  await loading;
  THREE = Reflect.get(window, "THREE");
}

/** The floating position at full departure, with its list. */
export const upright = ({ trim_deg, hydrostatics }, heel_deg) => ({
  heel_deg,
  trim_deg,
  draft_m: hydrostatics.draft_m,
});

function marker(letter, colour) {
  const canvas = h("canvas", { width: 128, height: 128 });
  const pen = Object.assign(canvas.getContext("2d"), {
    fillStyle: colour,
    strokeStyle: "#fff",
    lineWidth: 8,
    font: "bold 56px system-ui, sans-serif",
  });
  pen.arc(64, 64, 13, 0, 2 * Math.PI);
  pen.stroke();
  pen.fill();
  pen.strokeText(letter, letter === "G" ? 4 : 82, 84);
  pen.fillText(letter, letter === "G" ? 4 : 82, 84);
  return new THREE.Sprite(new THREE.SpriteMaterial({ map: new THREE.CanvasTexture(canvas), depthTest: false }));
}

export class Scene {
  static async create() {
    const canvas = h("canvas", {
      width: WIDTH,
      height: HEIGHT,
      tabindex: 0,
      role: "img",
      "aria-label": t("The hull afloat. Drag it, or use the arrow keys."),
    });
    const context = canvas.getContext("webgl2", { antialias: true, preserveDrawingBuffer: true });
    if (!context) throw new Error(t("This browser has no WebGL, which the 3D view needs."));
    await loadLibrary();
    return new Scene(canvas, context);
  }

  constructor(canvas, context) {
    this.node = canvas;
    this.eye = { around: -0.95, above: 0.3 };
    this.renderer = Object.assign(new THREE.WebGLRenderer({ canvas, context }), { outputEncoding: THREE.sRGBEncoding });
    this.camera = new THREE.PerspectiveCamera(22, WIDTH / HEIGHT);
    this.camera.up.set(0, 0, 1);
    this.sun = new THREE.DirectionalLight(0xffffff, 0.7);
    this.vessel = Object.assign(new THREE.Group(), { matrixAutoUpdate: false });
    this.water = new THREE.Mesh(
      new THREE.CircleGeometry(1, 64),
      new THREE.MeshBasicMaterial({
        color: 0x2a78b0,
        transparent: true,
        opacity: 0.42,
        side: THREE.DoubleSide,
        depthWrite: false,
      }),
    );
    this.markers = { gravity_centre_m: marker("G", "#b8401f"), buoyancy_centre_m: marker("B", "#0b4a72") };
    this.world = Object.assign(new THREE.Scene(), { background: new THREE.Color(0xdbe5ec) });
    this.world.add(new THREE.AmbientLight(0xffffff, 0.5), this.sun, this.vessel, this.water);
    this.parts = [];
    this.box = new THREE.Box3();
    this.hull = new THREE.Box3();
    canvas.onpointerdown = ({ pointerId }) => canvas.setPointerCapture(pointerId);
    canvas.onpointermove = ({ buttons, movementX, movementY }) =>
      buttons && this.turn(movementX / 120, movementY / 120);
    canvas.onkeydown = (event) => {
      const step = { ArrowLeft: [-0.1, 0], ArrowRight: [0.1, 0], ArrowUp: [0, -0.1], ArrowDown: [0, 0.1] }[event.key];
      if (!step) return;
      event.preventDefault();
      this.turn(step[0], step[1]);
    };
  }

  async load(base64) {
    const bytes = Uint8Array.from(atob(base64), (letter) => letter.charCodeAt(0));
    const { scene } = await new Promise((resolve, reject) =>
      new THREE.GLTFLoader().parse(bytes.buffer, "", resolve, reject),
    );
    for (const { geometry, material } of this.parts.splice(0)) for (const each of [geometry, material]) each.dispose();
    scene.rotation.x = Math.PI / 2; // back to the hull's axes
    scene.traverse((each) => each.isMesh && this.parts.push(each));
    this.box.setFromObject(scene);
    this.hull.setFromObject(this.parts.find((each) => each.material.name === "hull"));
    this.vessel.clear().add(scene, ...Object.values(this.markers));
    this.dress({});
  }

  /** `inside` makes the shell clear, and shows the compartments; `flooded` holds the ids of some. */
  dress({ houses = true, inside = false, flooded = [] }) {
    const clear = inside || flooded.length > 0;
    for (const part of this.parts) {
      const { name } = part.material;
      const id = name.match(/^compartment (.+)/)?.[1];
      const open = flooded.includes(id);
      const opacity = id ? (open ? 0.85 : 0.16) : clear && SHELL.includes(name) ? 0.18 : 1;
      part.visible = id ? open || inside : houses || !ABOVE_DECK.includes(name);
      Object.assign(part.material, { opacity, transparent: opacity < 1, depthWrite: opacity === 1, needsUpdate: true });
      if (id) part.material.color.set(open ? 0xb02a10 : 0x3f88c5);
    }
  }

  /** From the hull's axes to level ones, with z = 0 at the water. A point of a GZ curve brings its G and B. */
  float(point) {
    const [sh, ch, st, ct] = [point.heel_deg, point.trim_deg].flatMap((deg) => [
      Math.sin(deg * RADIANS),
      Math.cos(deg * RADIANS),
    ]);
    const axes = [
      [ct, -sh * st, -ch * st],
      [0, ch, -sh],
      [st, sh * ct, ch * ct],
    ].map((axis) => new THREE.Vector3(...axis));
    const middle = this.hull.getCenter(new THREE.Vector3());
    const level = point.level_m ?? axes[2].dot(new THREE.Vector3(middle.x, middle.y, point.draft_m));
    const shifts = [axes[0].dot(middle), axes[1].dot(middle), level];
    this.vessel.matrix.set(...axes.flatMap((axis, i) => [axis.x, axis.y, axis.z, -shifts[i]]), 0, 0, 0, 1);
    this.vessel.matrixWorldNeedsUpdate = true;
    for (const [name, sprite] of Object.entries(this.markers)) {
      sprite.visible = Boolean(point[name]);
      sprite.position.set(...(point[name] ?? [0, 0, 0]));
    }
    this.turn(0, 0);
  }

  turn(across, down) {
    const size = this.box.getSize(new THREE.Vector3());
    const [reach, { eye }] = [Math.max(size.length(), 2.1 * size.z), this];
    eye.around -= across;
    eye.above = Math.min(Math.max(eye.above + down, -1.2), 1.5);
    const way = new THREE.Vector3(
      Math.cos(eye.around) * Math.cos(eye.above),
      Math.sin(eye.around) * Math.cos(eye.above),
      Math.sin(eye.above),
    );
    const target = new THREE.Vector3(0, 0, 0.2 * size.z);
    Object.assign(this.camera, { near: 0.5 * reach, far: 4 * reach }).updateProjectionMatrix();
    this.camera.position
      .copy(way)
      .multiplyScalar(1.85 * reach)
      .add(target);
    this.camera.lookAt(target);
    this.sun.position.set(way.x + 0.4 * way.y, way.y - 0.4 * way.x, way.z + 0.9);
    this.water.scale.set(0.56 * size.x, 0.5 * size.y + 0.25 * size.x, 1);
    for (const sprite of Object.values(this.markers)) sprite.scale.setScalar(0.07 * reach);
    this.renderer.render(this.world, this.camera);
  }
}
