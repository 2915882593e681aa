/** A drawing on the screen: its cells as pixels, under the same SVG that a file would hold. */
import type { JSX, RefObject } from "preact";
import { useLayoutEffect, useMemo, useRef, useState } from "preact/hooks";
import { cellRuns, type Drawing, type Size } from "../render/figure/scene";
import { shapeMarkup } from "../render/figure/svg";

export function Painting({ drawing }: { readonly drawing: Drawing }): JSX.Element {
  const { shapes, width, height } = drawing;
  const canvas = useRef<HTMLCanvasElement>(null);
  const grids = shapes.filter((shape) => shape.kind === "cells");
  useLayoutEffect(() => {
    const context = canvas.current?.getContext("2d");
    if (!context) return;
    const pixel = (place: number): number => Math.round(place * devicePixelRatio);
    Object.assign(context.canvas, { width: pixel(width), height: pixel(height) });
    for (const grid of grids) {
      cellRuns(
        { ...grid, xs: grid.xs.map(pixel), ys: grid.ys.map(pixel) },
        (colour, x, y, toX, toY) => {
          context.fillStyle = colour;
          context.fillRect(x, y, toX - x, toY - y);
        },
      );
    }
  }, [drawing]);
  // `shapeMarkup` escapes every text and attribute.
  const __html = useMemo(
    () => shapes.flatMap((shape) => (shape.kind === "cells" ? [] : shapeMarkup(shape))).join(""),
    [drawing],
  );
  return (
    <div class="painting" style={{ width, height }}>
      {grids.length > 0 && <canvas ref={canvas} style={{ width, height }} />}
      <svg role="none" width={width} height={height} dangerouslySetInnerHTML={{ __html }} />
    </div>
  );
}

/** The element's size, which is 0 until it is on the page. */
export function useSize(element: RefObject<HTMLElement>): Size {
  const [size, setSize] = useState({ width: 0, height: 0 });
  useLayoutEffect(() => {
    const measure = (): void => {
      const { clientWidth: width = 0, clientHeight: height = 0 } = element.current ?? {};
      setSize((before) =>
        !width || (width === before.width && height === before.height) ? before : { width, height },
      );
    };
    // Drawing changes the height, which an observer may not do while it is being told.
    const observer = new ResizeObserver(() => setTimeout(measure));
    if (element.current) observer.observe(element.current);
    measure();
    return () => observer.disconnect();
  }, []);
  return size;
}
