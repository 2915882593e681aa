import type { JSX } from "preact";
import { useRef } from "preact/hooks";
import { layOutChart } from "../render/figure/chart";
import type { Chart } from "../result/schema";
import { oneLine } from "../result/wording";
import { Painting, useSize } from "./painting";
import { useLook } from "./theme";

const HEIGHT = 290;

export function ChartView({ chart }: { readonly chart: Chart }): JSX.Element {
  const frame = useRef<HTMLElement>(null);
  const [{ width }, look] = [useSize(frame), useLook()];
  return (
    <figure ref={frame}>
      <figcaption>{oneLine(chart.title)}</figcaption>
      <div class="plot" role="img" aria-label={`Chart: ${oneLine(chart.title)}`}>
        {width > 0 && <Painting drawing={layOutChart(chart, { width, height: HEIGHT }, look)} />}
      </div>
    </figure>
  );
}
