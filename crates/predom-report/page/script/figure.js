// The network as it is shown, with a legend: as SVG, as PNG, and on paper.

import { byId, element } from "report/dom";
import { save } from "report/downloads";
import { Legend } from "report/legend";
import { scene as shown } from "report/network";
import { Picture } from "report/picture";
import { Scene } from "report/scene";
import { drawEdges } from "report/strokes";
import { clipTo, prepared } from "report/surface";
import { SvgContext } from "report/svg";

/** Ten inches at 300 pixels an inch. */
const PIXELS_ACROSS = 3000;
/** The chunk of a PNG file that gives it 300 pixels an inch, and where it goes: after the header. */
const RESOLUTION = Uint8Array.of(
  0,
  0,
  0,
  9,
  112,
  72,
  89,
  115,
  0,
  0,
  46,
  35,
  0,
  0,
  46,
  35,
  1,
  120,
  165,
  63,
  118,
);
const HEADER_BYTES = 33;

/**
 * The figure of the present view.
 * @param {CanvasRenderingContext2D} context It is only measured with, until `draw` is called.
 */
function figureFor(context) {
  const scene = new Scene(shown, shown.transform, true);
  const picture = new Picture(context, scene);
  const marks = picture.marks();
  const legend = new Legend(context, picture, marks);
  const draw = () => {
    prepared(context).fillStyle = "white";
    context.fillRect(0, 0, scene.width, legend.bottom);
    context.save();
    clipTo(context, scene);
    picture.draw(context, marks, () => drawEdges(context, scene));
    context.restore();
    legend.draw(context);
  };
  return { height: legend.bottom, caption: legend.caption, draw };
}

export function asSvg() {
  const writer = new SvgContext();
  const { height, caption, draw } = figureFor(
    /** @type {CanvasRenderingContext2D} */ (/** @type {unknown} */ (writer)),
  );
  draw();
  return writer.finish(shown.width, height, `${document.title}: ${caption}`);
}

function asCanvas() {
  const canvas = element("canvas", {});
  const context = /** @type {CanvasRenderingContext2D} */ (canvas.getContext("2d"));
  const [{ height, draw }, scale] = [figureFor(context), PIXELS_ACROSS / shown.width];
  Object.assign(canvas, { width: PIXELS_ACROSS, height: Math.floor(scale * height) });
  context.scale(scale, scale);
  draw();
  return canvas;
}

export function startFigure() {
  byId("save-svg").onclick = () => save("network.svg", new Blob([asSvg()], { type: "image/svg+xml" }));
  byId("save-png").onclick = () =>
    asCanvas().toBlob((png) => {
      const parts = png ? [png.slice(0, HEADER_BYTES), RESOLUTION, png.slice(HEADER_BYTES)] : [];
      save("network.png", new Blob(parts, { type: "image/png" }));
    });
  addEventListener("beforeprint", () => byId("printed").replaceChildren(asCanvas()));
  addEventListener("afterprint", () => byId("printed").replaceChildren());
}
