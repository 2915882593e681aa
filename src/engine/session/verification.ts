/** From a certificate's file to what `verify` says of it. The judging is all the checker's. */
import { check } from "../../certificate/check";
import { parseCertificate, Refuted, type Certificate } from "../../certificate/claims";
import { InputError } from "../../core/errors";
import type { Instance } from "../../core/instance";
import type { Dataset } from "../../core/model/dataset";
import { throwIfStopped } from "../../core/monitor";
import { poseInstance } from "../../core/pose";
import { locate } from "../../node/files/paths";
import { openFile, parseJson, readBytes } from "../../node/files/sources";
import { counted, numeral, toFigures } from "../../result/wording";
import { certifiedBound } from "../certify";
import type { Context } from "./context";

/** Throws `InputError`, unless the certificate holds. */
export async function verifyFile(
  path: string,
  dataset: Dataset,
  context: Context,
): Promise<string> {
  const { monitor, settings } = context;
  const json = parseJson(path, await readBytes(openFile(locate(path, settings.folder), context)));
  try {
    const instance = await poseInstance(dataset, parseCertificate(json).weights);
    monitor.progress("Verifying");
    const certificate = check(instance.weights, json, () => throwIfStopped(monitor));
    return claimsText(certificate, instance);
  } catch (error) {
    if (!(error instanceof Refuted)) throw error;
    throw new InputError(`${path} does not hold. ${error.message}`);
  }
}

function claimsText(certificate: Certificate, { weights, score }: Instance): string {
  const { k, scale, disagreements, bound } = certificate;
  const scoreAt = (units: number): number =>
    score.ofBound(certifiedBound(weights, { ...certificate, bound: units }));
  const [found, most] = [scoreAt(disagreements), scoreAt(bound)];
  const among = k === null ? "" : ` with at most ${counted(k, "cluster")}`;
  const claim =
    disagreements === bound
      ? `its clustering is optimal${among}`
      : `no clustering${among} beats its own by more than ${toFigures(most - found, 2)}`;
  const upwards = disagreements === bound ? Math.round : Math.ceil;
  return [
    `The certificate holds: ${claim}.`,
    "",
    `Objective   ${objectiveText(certificate.weights)}`,
    `Score       ${toFigures(found, 7, Math.round)}, of at most ${toFigures(most, 7, upwards)}`,
    `Counted     ${counted(disagreements, "disagreement")}, of which ${numeral(bound)} cannot be avoided${unitText(scale)}`,
  ].join("\n");
}

function objectiveText(weights: Certificate["weights"]): string {
  if (weights.objective !== "modularity") return weights.objective;
  const { binary, resolution } = weights;
  return `${binary ? "binary " : ""}modularity${resolution === 1 ? "" : `, at resolution ${resolution}`}`;
}

function unitText({ times, exponent }: Certificate["scale"]): string {
  const unit = `${exponent === 0 ? 1 : `2^${-exponent}`}${times === 1 ? "" : `/${times}`}`;
  return unit === "1" ? "" : `, in units of ${unit}`;
}
