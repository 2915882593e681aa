/**
 * HDF5's filter for h5py's LZF, as a plug-in in WebAssembly text. The one in h5wasm-plugins fails on
 * arrays of text, for which h5py stores no unpacked size, and so on every AnnData file packed with LZF.
 */
import compile from "watr/compile";

export const LZF = 32000;

const PLUG_IN = `(module
  (import "env" "memory" (memory 0))
  (import "env" "malloc" (func $malloc (param i32) (result i32)))
  (import "env" "free" (func $free (param i32)))
  (import "GOT.func" "lzf_filter" (global $filterPointer (mut i32)))

  (func (export "H5PLget_plugin_type") (result i32) (i32.const 0))

  ;; An H5Z_class2_t: version, id, whether it packs and unpacks, name, two hooks, and the filter.
  (func (export "H5PLget_plugin_info") (result i32) (local $class i32)
    (memory.fill (local.tee $class (call $malloc (i32.const 32))) (i32.const 0) (i32.const 32))
    (i32.store (local.get $class) (i32.const 1))
    (i32.store offset=4 (local.get $class) (i32.const ${LZF}))
    (i32.store offset=12 (local.get $class) (i32.const 1))
    (i32.store offset=28 (local.get $class) (global.get $filterPointer))
    (local.get $class))

  ;; Puts the unpacked chunk in the place of the packed one. Gives its length, or 0 if it is damaged.
  (func (export "lzf_filter")
    (param $flags i32) (param $settingCount i32) (param $settings i32)
    (param $length i32) (param $room i32) (param $chunk i32) (result i32)
    (local $in i32) (local $end i32) (local $out i32)
    (local.set $end (i32.add (local.tee $in (i32.load (local.get $chunk))) (local.get $length)))
    (local.set $length (call $unpack (local.get $in) (local.get $end) (i32.const 0)))
    (if (i32.eqz (local.get $length)) (then (return (i32.const 0))))
    (if (i32.eqz (local.tee $out (call $malloc (local.get $length)))) (then (return (i32.const 0))))
    (drop (call $unpack (local.get $in) (local.get $end) (local.get $out)))
    (call $free (local.get $in))
    (i32.store (local.get $chunk) (local.get $out))
    (i32.store (local.get $room) (local.get $length))
    (local.get $length))

  ;; With $out at 0, it only checks the chunk and measures it.
  (func $unpack (param $in i32) (param $end i32) (param $out i32) (result i32)
    (local $to i32) (local $control i32) (local $run i32) (local $from i32)
    (local.set $to (local.get $out))
    (loop $runs
      (local.set $control (i32.load8_u (local.get $in)))
      (local.set $in (i32.add (local.get $in) (i32.const 1)))
      (local.set $run (i32.shr_u (local.get $control) (i32.const 5)))
      (if (i32.eqz (local.get $run))
        (then ;; Up to 32 bytes follow as they are.
          (local.set $run (i32.add (local.get $control) (i32.const 1)))
          (local.set $from (local.get $in))
          (local.set $in (i32.add (local.get $in) (local.get $run))))
        (else ;; A run is repeated from up to 8 KB back. A long one has a further byte of length.
          (if (i32.eq (local.get $run) (i32.const 7)) (then
            (local.set $run (i32.add (i32.const 7) (i32.load8_u (local.get $in))))
            (local.set $in (i32.add (local.get $in) (i32.const 1)))))
          (local.set $run (i32.add (local.get $run) (i32.const 2)))
          (local.set $from (i32.sub (i32.sub (local.get $to) (i32.const 1)) (i32.or
            (i32.shl (i32.and (local.get $control) (i32.const 31)) (i32.const 8))
            (i32.load8_u (local.get $in)))))
          (local.set $in (i32.add (local.get $in) (i32.const 1)))
          (if (i32.lt_s (local.get $from) (local.get $out)) (then (return (i32.const 0))))))
      (if (local.get $out)
        (then (loop $bytes
          (i32.store8 (local.get $to) (i32.load8_u (local.get $from)))
          (local.set $to (i32.add (local.get $to) (i32.const 1)))
          (local.set $from (i32.add (local.get $from) (i32.const 1)))
          (br_if $bytes (local.tee $run (i32.sub (local.get $run) (i32.const 1))))))
        (else (local.set $to (i32.add (local.get $to) (local.get $run)))))
      (br_if $runs (i32.lt_u (local.get $in) (local.get $end))))
    (select (i32.sub (local.get $to) (local.get $out)) (i32.const 0)
      (i32.eq (local.get $in) (local.get $end)))))`;

const MAGIC_BYTES = 8;
/** Emscripten wants this section first. It says that the plug-in needs no memory or table of its own. */
const LINKING = new TextEncoder().encode("\0\x0f\x08dylink.0\x01\x04\0\0\0\0");

export function lzfPlugIn(): Uint8Array {
  const module = compile(PLUG_IN);
  return Uint8Array.from([
    ...module.subarray(0, MAGIC_BYTES),
    ...LINKING,
    ...module.subarray(MAGIC_BYTES),
  ]);
}
