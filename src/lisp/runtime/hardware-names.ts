import { GLOBAL, KEYWORD, SYSTEM } from "../data/standard-packages.ts";
import { Sym } from "../data/symbol.ts";
import type { Value } from "../data/value.ts";

// The manual's names for memory words, paging, buses, disks, the collector, metering and the Chaosnet.
// They stay undefined, and the error for using one says why.

const PACKAGES = ["CHAOS", "METER", "CADR"];
const OPERATIONS = ["NETWORK-ADDRESSES", "NETWORK-TYPE", "NETWORK-TYPEP", "REMOTE-CONNECT"];

const NAMES = `
%%q-all-but-cdr-code %%q-all-but-pointer %%q-all-but-typed-pointer %%q-cdr-code %%q-data-type %%q-high-half %%q-low-half
%%q-pointer %%q-pointer-within-page %%q-typed-pointer %activate-open-call-block %aging-depth %allocate-and-initialize
%allocate-and-initialize-array %area-number %assure-pdl-room %blt %blt-typed %change-page-status %chaos-csr-address
%compute-page-hash %count-age-flushed-pages %count-aged-pages %count-chaos-transmit-aborts %count-cons-work
%count-disk-ecc-corrected-errors %count-disk-errors %count-disk-page-read-operations %count-disk-page-reads
%count-disk-page-write-busys %count-disk-page-write-operations %count-disk-page-write-waits %count-disk-page-writes
%count-disk-prepages-not-used %count-disk-prepages-used %count-disk-read-compare-differences
%count-disk-read-compare-rereads %count-disk-read-compare-rewrites %count-disk-recalibrates %count-findcore-emergencies
%count-findcore-steps %count-first-level-map-reloads %count-fresh-pages %count-meta-bits-map-reloads
%count-pdl-buffer-memory-faults %count-pdl-buffer-read-faults %count-pdl-buffer-write-faults %count-scavenger-work
%count-second-level-map-reloads %create-physical-page %current-stack-group-calling-args-number
%current-stack-group-calling-args-pointer %current-stack-group-state %delete-physical-page %disk-blocks-per-cylinder
%disk-blocks-per-track %disk-error-log-pointer %disk-restore %disk-run-light %disk-save %disk-switches %disk-wait-time
%divide-double %error-handler-stack-group %find-structure-header %find-structure-leader %float-double %gc-flip-ready
%gc-generation-number %halt %inhibit-read-only %initial-fef %initial-stack-group %internal-value-cell %loaded-band
%make-pointer %make-pointer-offset %mar-high %mar-low %mc-code-exit-vector %meter-buffer-pointer %meter-disk-address
%meter-disk-count %meter-global-enable %meter-microcode-enables %microcode-version-number %multiply-fractions
%nubus-physical-address %nubus-read %nubus-write %number-of-micro-entries %open-call-block %p-cdr-code
%p-contents-as-locative %p-contents-as-locative-offset %p-contents-offset %p-contents-safe-p %p-contents-safe-p-offset
%p-data-type %p-deposit-field %p-deposit-field-offset %p-dpb %p-dpb-offset %p-ldb %p-ldb-offset %p-mask-field
%p-mask-field-offset %p-pointer %p-pointerp %p-pointerp-offset %p-safe-contents-offset %p-store-contents
%p-store-contents-offset %p-store-data-type %p-store-pointer %p-store-tag-and-pointer %page-cons-alarm %page-status
%physical-address %pointer-type-p %pointerp %pop %push %qlaryh %qlaryl %region-cons-alarm %region-number
%remainder-double %scheduler-stack-group %stack-frame-pointer %structure-boxed-size %structure-total-size %trap-micro-pc
%tv-clock-rate %unibus-read %unibus-write %xbus-read %xbus-write %xbus-write-sync a-memory-counter-block-names
a-memory-location-names amem-evcp-vector art-reg-pdl art-special-pdl art-stack-group-head clean-up-static-area clear-mar
compare-band current-microload currently-prepared-sheet debug-warm-booted-process describe-area describe-partition
disable-capabilities dtp-array-header dtp-body-forward dtp-external-value-cell-pointer dtp-free dtp-gc-forward
dtp-header dtp-header-forward dtp-instance-header dtp-null dtp-one-q-forward dtp-select-method dtp-self-ref-pointer
dtp-stack-closure dtp-symbol-header dtp-trap dtp-u-entry edit-disk-label enable-capabilities extra-pdl-area finger
full-gc gc-flip-minimum-ratio gc-flip-ratio gc-off gc-on gc-reclaim-immediately gc-reclaim-immediately-if-necessary
gc-status get-host-from-address host-unit-lifetime host-uptime hostat inhibit-idle-scavenging-flag
inhibit-scavenging-flag lexical-environment load-and-save-patches macro-compiled-program mar-mode nr-sym
number-cons-area p-n-string page-in-area page-in-array page-in-pixel-array page-in-region page-in-structure
page-in-words page-out-area page-out-array page-out-pixel-array page-out-region page-out-structure page-out-words
peep-enable pkg-area print-disk-error-log print-sends property-list-area qreply qsend read-meter receive-band
record-passwords-flag remote-connect reply reset-temporary-area resident-symbol-area rp-function-word
scavenger-ws-enable set-all-swap-recommendations set-current-microload set-mar set-memory-size set-scavenger-ws
set-swap-recommendations-of-area sg-frame-special-pdl-range sg-frame-value-list sg-frame-value-value sg-regular-pdl
sg-regular-pdl-pointer sg-special-pdl sg-special-pdl-pointer structure-forward supdup telnet transmit-band unwire-page
uptime user-host-password-alist whois wire-page write-meter
`;

function needsHardware(name: Value): boolean {
  if (!(name instanceof Sym) || !name.home) return false;
  const { home } = name;
  if (home === KEYWORD) return OPERATIONS.includes(name.name);
  const isSystemName = [GLOBAL, SYSTEM].includes(home) || home.uses.includes(SYSTEM);
  return PACKAGES.includes(home.name) || (isSystemName && NAMES.split(/\s/).includes(name.name.toLowerCase()));
}

/** What to add to a complaint that `name` has no meaning: a sentence, or nothing. */
export const hardwareNote = (name: Value): string =>
  needsHardware(name) ? " It needs the original hardware, which this machine does not have." : "";
