/** A bundle of its own, so that a command that reads no Feather does not have to load it. */
export { CompressionType, setCompressionCodec, tableFromIPC } from "@uwdata/flechette";
