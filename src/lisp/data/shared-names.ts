/** The symbols of GLOBAL, which every package inherits. */
export const GLOBAL_NAMES = `
%%arg-desc-max-args %%arg-desc-min-args %%ch-char %%ch-font %%kbd-char %%kbd-control %%kbd-control-meta %%kbd-hyper
%%kbd-meta %%kbd-mouse %%kbd-mouse-button %%kbd-mouse-n-clicks %%kbd-super %%q-all-but-cdr-code %%q-all-but-pointer
%%q-all-but-typed-pointer %%q-cdr-code %%q-data-type %%q-high-half %%q-low-half %%q-pointer %%q-pointer-within-page
%%q-typed-pointer %24-bit-difference %24-bit-plus %24-bit-times %activate-open-call-block %allocate-and-initialize
%allocate-and-initialize-array %area-number %arg-desc-evaled-rest %arg-desc-fef-bind-hair %arg-desc-fef-quote-hair
%arg-desc-interpreted %arg-desc-quoted-rest %args-info %assure-pdl-room %bind %blt %blt-typed %data-type %div
%divide-double %find-structure-header %find-structure-leader %float-double %logdpb %logldb %make-pointer
%make-pointer-offset %mar-high %mar-low %microcode-version-number %multiply-fractions %open-call-block %p-cdr-code
%p-contents-as-locative %p-contents-as-locative-offset %p-contents-offset %p-contents-safe-p %p-contents-safe-p-offset
%p-data-type %p-deposit-field %p-deposit-field-offset %p-dpb %p-dpb-offset %p-ldb %p-ldb-offset %p-mask-field
%p-mask-field-offset %p-pointer %p-pointerp %p-pointerp-offset %p-safe-contents-offset %p-store-cdr-code
%p-store-contents %p-store-contents-offset %p-store-data-type %p-store-pointer %p-store-tag-and-pointer %pointer
%pointer-difference %pointer-plus %pointer-times %pointer-type-p %pointerp %pop %push %region-number %remainder-double
%stack-frame-pointer %store-conditional %string-equal %string-search-char %structure-boxed-size %structure-total-size
%unibus-read %unibus-write %xbus-read %xbus-write &allow-other-keys &aux &body &environment &eval &functional &key
&list-of &local &optional &quote &rest &special &whole * *$ ** *** *all-flavor-names* *all-packages* *applyhook*
*array *break-on-warnings* *catch *debug-io* *default-pathname-defaults* *dif *error-output* *evalhook* *expr
*features* *fexpr *lexpr *load-verbose* *macroexpand-hook* *modules* *nopoint *package* *plus *print-array*
*print-base* *print-case* *print-circle* *print-escape* *print-gensym* *print-length* *print-level* *print-pretty*
*print-radix* *query-io* *quo *random-state* *read-base* *read-default-float-format* *read-suppress* *readtable*
*standard-input* *standard-output* *terminal-io* *throw *times *trace-output* *unwind-stack *values* + +$ ++ +++ - -$
/ /$ // /// /= 1+ 1+$ 1- 1-$ < <- <= = > >= @define \\ \\\\ ^ ^$ abs acons acos acosh add-initialization add1 adjoin
adjust-array adjust-array-size adjustable-array-p advise advise-within allocate-resource
allow-variables-in-function-position-switch aloc alpha-char-p alphabetic-case-affects-string-comparison alphalessp
alphanumericp and ap-1 ap-1-force ap-2 ap-3 ap-leader append append-to-array apply applyhook apropos ar-1 ar-1-force
ar-2 ar-2-reverse ar-3 area-list area-name aref arg arglist args-info array array-active-length array-bits-per-element
array-dimension array-dimension-limit array-dimension-n array-dimensions array-displaced-p array-element-size
array-element-type array-elements-per-q array-grow array-has-fill-pointer-p array-has-leader-p array-in-bounds-p
array-index-offset array-indexed-p array-indirect-p array-initialize array-leader array-leader-length array-length
array-pop array-push array-push-extend array-rank array-rank-limit array-row-major-index array-total-size
array-total-size-limit array-type array-types arraycall arraydims arrayp art-16b art-1b art-2b art-32b art-4b art-8b
art-complex art-complex-float art-complex-fps-float art-fat-string art-float art-fps-float art-half-fix art-q
art-q-list art-reg-pdl art-special-pdl art-stack-group-head art-string as-1 as-1-force as-2 as-2-reverse as-3 ascii
aset ash asin asinh ass assert assoc assoc-if assoc-if-not assq atan atan2 atanh atom background-cons-area base beep
eighth ninth tenth setcar setcdr array-#-dims named-structure-symbol boole-c1 boole-c2 return-array noncomplex
bignum bigp bind bit bit-and bit-andc1 bit-andc2 bit-eqv bit-ior bit-nand bit-nor bit-not bit-orc1 bit-orc2 bit-test
bit-vector bit-vector-p bit-xor bitblt block boole boole-1 boole-2 boole-and boole-andc1 boole-andc2 boole-clr
boole-eqv boole-ior boole-nand boole-nor boole-orc1 boole-orc2 boole-set boole-xor both-case-p boundp boundp-globally
boundp-in-closure break breakon bug butlast byte byte-position byte-size caaaar caaadr caaar caadar caaddr caadr caar
caar-safe cadaar cadadr cadar caddar cadddr cadddr-safe caddr caddr-safe cadr cadr-safe call call-arguments-limit car
car-location car-safe case caseq catch catch-all catch-continuation catch-continuation-if catch-error
catch-error-restart catch-error-restart-explicit-if catch-error-restart-if ccase cdaaar cdaadr cdaar cdadar cdaddr
cdadr cdar cdar-safe cddaar cddadr cddar cdddar cddddr cddddr-safe cdddr cdddr-safe cddr cddr-safe cdr cdr-error
cdr-next cdr-nil cdr-normal cdr-safe ceiling cerror char char-bit char-bits char-bits-limit char-code char-code-limit
char-control-bit char-downcase char-equal char-font char-font-limit char-greaterp char-hyper-bit char-int char-lessp
char-meta-bit char-name char-not-equal char-not-greaterp char-not-lessp char-super-bit char-upcase char/= char< char<=
char= char> char>= character characterp check-arg check-arg-type check-type choose-user-options circular-list cis
clear-input clear-mar clear-output clear-resource close closure closure-alist closure-bindings closure-function
closure-variables closurep clrhash code-char coerce comment common common-lisp commonp compile compile-encapsulations
compile-encapsulations-flag compile-file compile-flavor-methods compile-lambda compiled-function compiled-function-p
compiler-let complex complexp concatenate cond cond-every condition condition-bind condition-bind-default
condition-bind-default-if condition-bind-if condition-call condition-call-if condition-case condition-case-if
condition-resume condition-resume-if condition-typep conjugate cons cons-in-area consp contents copy-alist
copy-array-contents copy-array-contents-and-leader copy-array-portion copy-closure copy-file copy-list copy-readtable
copy-seq copy-symbol copy-tree copyalist copylist copylist* copysymbol copytree cos cosd cosh count count-if
count-if-not ctypecase current-process current-stack-group current-stack-group-resumer curry-after curry-before
cursorpos data-type deallocate-resource deallocate-whole-resource debug-io debugging-info decf declare
declare-flavor-instance-variables decode-float decode-universal-time def default-cons-area defconst defconstant
defdecl deff deff-macro defflavor deffunction define-loop-macro define-loop-path define-loop-sequence-path
define-modify-macro define-setf-method define-site-host-list define-site-variable define-user-option-alist
deflambda-macro deflocf defmacro defmethod defpackage defparameter defprop defresource defselect defselect-incremental
defsetf defsignal defsignal-explicit defsite defstruct defsubst defsystem deftype defun defunp defvar
defvar-site-alist-user-option defvar-site-user-option defvar-user-option defwrapper del del-if del-if-not delete
delete-duplicates delete-file delete-if delete-if-not delete-initialization deletef delq denominator deposit-byte
deposit-field describe describe-area describe-defstruct describe-flavor describe-package describe-partition difference
digit-char digit-char-p directory directory-namestring dired disassemble disk-restore disk-save dispatch displace do
do* do*-named do-all-symbols do-external-symbols do-forever do-local-external-symbols do-local-symbols do-named
do-symbols documentation dolist dont-optimize dotimes double-float double-float-epsilon double-float-negative-epsilon
dpb dribble dribble-all dtp-array-header dtp-array-pointer dtp-body-forward dtp-character dtp-closure dtp-entity
dtp-extended-number dtp-external-value-cell-pointer dtp-fef-pointer dtp-fix dtp-free dtp-gc-forward dtp-header
dtp-header-forward dtp-instance dtp-instance-header dtp-list dtp-locative dtp-null dtp-one-q-forward dtp-select-method
dtp-self-ref-pointer dtp-small-flonum dtp-stack-closure dtp-stack-group dtp-symbol dtp-symbol-header dtp-trap
dtp-u-entry dump-forms-to-file ecase ed eh eh-arg eh-fun eh-loc eh-val elt encode-universal-time endp
enough-namestring entity entityp eq eql equal equalp err error error-output error-restart error-restart-loop errorp
errset etypecase eval eval-when evalhook evenp every exp explode explodec exploden export expr expt false fasload
fboundp fceiling fdefine fdefinedp fdefinition fdefinition-location ferror fexpr ffloor fifth file-author file-length
file-namestring file-position file-retry-new-pathname file-retry-new-pathname-if file-write-date fill fill-pointer
fillarray find find-if find-if-not find-package find-position-in-list find-position-in-list-equal find-symbol finger
finish-output first firstn fix fixnum fixnump fixp fixr flatc flatsize flavor-allows-init-keyword-p flet float
float-digits float-precision float-radix float-sign floatp flonum flonump floor fmakunbound follow-cell-forwarding
follow-structure-forwarding font-char-height font-char-width font-char-width-table font-raster-width force-output
format forward-value-cell fourth fquery fresh-line fround fset fset-carefully fsignal fsymeval ftruncate ftype funcall
funcall-self funcall-with-mapping-table function function-cell-location function-name functionp fundefine g-l-p gc-off
gc-on gc-status gcd gensym gentemp get get-decoded-time get-dispatch-macro-character get-handler-for
get-internal-real-time get-internal-run-time get-list-pointer-into-array get-locative-pointer-into-array
get-macro-character get-output-stream-string get-pname get-properties get-setf-method get-site-option
get-universal-time getchar getcharn getdecl getf gethash getl globalize go graphic-char-p greaterp green-hornet
grind-top-level grindef haipart hardcopy-bit-array hardcopy-file hardcopy-status hardcopy-stream hash-table
hash-table-count hash-table-p haulong host-uptime hostat ibase identity if if-for-lispm if-for-maclisp
if-for-maclisp-else-lispm if-in-cadr if-in-cadr-else-lambda if-in-lambda if-in-lambda-else-cadr if-in-lispm
if-in-maclisp ignore ignore-errors ignored imagpart implode import in-package incf inhibit-fdefine-warnings
inhibit-scavenging-flag inhibit-scheduling-flag inhibit-style-warnings inhibit-style-warnings-switch
init-file-pathname initializations inline input-stream-p inspect instance instancep instantiate-flavor int-char
integer integer-decode-float integer-length integerp intern intern-local intern-local-soft intern-soft
internal-time-units-per-second intersection isqrt kbd-char-available kbd-tyi kbd-tyi-no-hang keyword keywordp
kill-package labels lambda lambda-list-keywords lambda-macro lambda-parameters-limit last lcm ldb ldb-test ldiff
least-negative-double-float least-negative-long-float least-negative-short-float least-negative-single-float
least-positive-double-float least-positive-long-float least-positive-short-float least-positive-single-float length
lessp let let* let-closed let-globally let-globally-if let-if lexpr-funcall lexpr-funcall-self
lexpr-funcall-with-mapping-table lexpr-send lisp-crash-list lisp-implementation-type lisp-implementation-version
lisp-reinitialize list list* list*-in-area list-all-packages list-array-leader list-in-area list-length list-match-p
listarray listen listf listify listp load load-and-save-patches load-byte load-patches local-declare locally
locate-in-closure locate-in-instance location-boundp location-makunbound locative locativep locf log log1 logand
logandc1 logandc2 logbitp logcount logeqv login login-eval login-forms login-setq logior lognand lognor lognot logorc1
logorc2 logout logout-list logtest logxor long-float long-float-epsilon long-float-negative-epsilon long-site-name
loop loop-finish lower-case-p lsh machine-instance machine-type machine-version macro macro-compiled-program
macro-function macroexpand macroexpand-1 macroexpand-all macrolet mail make-area make-array
make-array-into-named-structure make-broadcast-stream make-char make-concatenated-stream make-condition
make-dispatch-macro-character make-echo-stream make-equal-hash-table make-hash-table make-instance make-list
make-package make-pathname make-pixel-array make-plane make-process make-random-state make-sequence make-stack-group
make-string make-string-input-stream make-string-output-stream make-symbol make-syn-stream make-synonym-stream
make-system make-two-way-stream maknam makunbound makunbound-globally makunbound-in-closure map map-resource mapatoms
mapatoms-all mapc mapcan mapcar mapcon maphash maphash-return mapl maplist mar-mode mask-field max mem memass member
member-if member-if-not memq merge merge-pathnames mexp min minus minusp mismatch mod most-negative-double-float
most-negative-fixnum most-negative-long-float most-negative-short-float most-negative-single-float
most-positive-double-float most-positive-fixnum most-positive-long-float most-positive-short-float
most-positive-single-float multiple-value multiple-value-bind multiple-value-call multiple-value-list
multiple-value-prog1 multiple-value-setq multiple-values-limit name-char named-lambda named-structure
named-structure-invoke named-structure-p named-subst namestring nbutlast nconc ncons ncons-in-area neq nil
nintersection nleft nlistp not notany notevery notinline nreconc nreverse nset-difference nset-exclusive-or
nstring-capitalize nstring-downcase nstring-upcase nsublis nsubst nsubst-if nsubst-if-not nsubstitute nsubstitute-if
nsubstitute-if-not nsubstring nsymbolp nth nth-safe nth-value nthcdr nthcdr-safe null number numberp numerator nunion
obsolete-function-warning-switch oddp once-only open open-code-map-switch operation-handled-p optimize or otherwise
output-stream-p package package-cell-location package-declare package-external-symbols package-name package-nicknames
package-prefix-print-name package-shadowing-symbols package-use-list package-used-by-list packagep pairlis
parse-integer parse-namestring parse-number pathname pathname-device pathname-directory pathname-host pathname-name
pathname-type pathname-version pathnamep peek peek-char permanent-storage-area phase pi pixel-array-height
pixel-array-width pkg-add-relative-name pkg-bind pkg-create-package pkg-delete-relative-name pkg-find-package
pkg-global-package pkg-goto pkg-goto-globally pkg-keyword-package pkg-system-package plane-aref plane-aset
plane-default plane-extension plane-origin plane-ref plane-store plist plus plusp pop position position-if
position-if-not pprint prin1 prin1-then-space prin1-to-string princ princ-to-string prinlength prinlevel print
print-disk-label print-herald print-notifications print-sends print-system-modifications probe-file probef
process-allow-schedule process-disable process-enable process-initial-form process-initial-stack-group process-lock
process-name process-preset process-reset process-reset-and-enable process-run-function
process-run-restartable-function process-sleep process-stack-group process-unlock process-wait
process-wait-argument-list process-wait-function process-wait-with-timeout process-whostate proclaim prog prog* prog1
prog2 progn progv progw prompt-and-read property-cell-location provide psetf psetq push pushnew putdecl puthash
putprop q-data-types qc-file qc-file-load qreply qsend query-io quote quotient random random-state random-state-p rass
rassoc rassoc-if rassoc-if-not rassq ratio rational rationalize rationalp read read-byte read-char read-char-no-hang
read-check-indentation read-delimited-list read-delimited-string read-for-top-level read-from-string read-line
read-meter read-or-end read-preserve-delimiters read-preserving-whitespace readch readfile readline readline-or-nil
readline-trim readlist readtable readtablep real realp realpart recompile-flavor reduce rem rem-if rem-if-not
remainder remf remhash remob remove remove-duplicates remove-if remove-if-not remprop remq rename-file rename-package
renamef replace reply require reset-initializations reset-user-options rest rest1 rest2 rest3 rest4 return return-from
return-list return-storage revappend reverse room rot rotatef round rplaca rplacd rubout-handler run-in-maclisp-switch
safety samepnamep sassoc sassq satisfies sbit scale-float schar search second select select-match select-method
select-processor selector selectq selectq-every self send send-if-handles sequence set set-char-bit
set-character-translation set-current-band set-current-microload set-difference set-dispatch-macro-character
set-exclusive-or set-globally set-in-closure set-in-instance set-macro-character set-mar set-printer-default-option
set-syntax-#-macro-char set-syntax-from-char set-syntax-from-description set-syntax-macro-char setarg setf setplist
setq setq-globally setsyntax setsyntax-sharp-macro seventh sg-regular-pdl sg-regular-pdl-pointer sg-special-pdl
sg-special-pdl-pointer shadow shadowing-import shiftf short-float short-float-epsilon short-float-negative-epsilon
short-site-name signal signal-condition signal-proceed-case signed-byte signp signum simple-array simple-bit-vector
simple-bit-vector-p simple-string simple-string-p simple-vector simple-vector-p sin sind single-float
single-float-epsilon single-float-negative-epsilon sinh site-name sixth sleep small-float small-floatp software-type
software-version some sort sort-grouped-array sort-grouped-array-group-key sortcar space special special-form-p speed
sqrt stable-sort stable-sortcar stack-group stack-group-preset stack-group-resume stack-group-return standard-char
standard-char-p standard-input standard-output status step store store-array-leader store-conditional stream
stream-copy-until-eof stream-default-handler stream-element-type streamp string string-append string-append-a-or-an
string-capitalize string-capitalize-words string-char string-char-p string-compare string-downcase string-equal
string-greaterp string-left-trim string-length string-lessp string-nconc string-not-equal string-not-greaterp
string-not-lessp string-nreverse string-pluralize string-remove-fonts string-reverse string-reverse-search
string-reverse-search-char string-reverse-search-not-char string-reverse-search-not-set string-reverse-search-set
string-right-trim string-search string-search-char string-search-not-char string-search-not-set string-search-set
string-select-a-or-an string-subst-char string-trim string-upcase string/= string< string<= string= string> string>=
stringp string≠ string≤ string≥ structure structure-forward sub-apropos sub1 sublis subrp subseq subset subset-not
subsetp subst subst-if subst-if-not substitute substitute-if substitute-if-not substring substring-after-char subtypep
supdup svref swapf swaphash sxhash symbol symbol-function symbol-macrolet symbol-name symbol-package symbol-plist
symbol-value symbol-value-globally symbolp symeval symeval-globally symeval-in-closure symeval-in-instance
symeval-in-stack-group t tagbody tail-recursion-flag tailp tan tand tanh telnet terminal-io terpri the third throw
time time-difference time-increment time-lessp times trace trace-compile-flag trace-output tree-equal true truename
truncate tyi tyipeek tyo type type-of typecase typep unadvise unadvise-within unbreakon uncompile undefflavor
undefmethod undefun undelete-file undeletef unexport unintern union unless unread-char unsigned-byte unspecial untrace
unuse-package unwind-protect upper-case-p uptime use-package user-homedir-pathname user-id using-resource
value-cell-location values values-list variable variable-boundp variable-location variable-makunbound vector
vector-pop vector-push vector-push-extend vectorp viewf warn what-files-call when where-is who-calls whois
with-input-editing with-input-from-string with-lock with-open-file with-open-file-case with-open-file-retry
with-open-file-search with-open-stream with-open-stream-case with-output-to-string with-self-variables-bound
with-stack-list with-stack-list* with-timeout without-interrupts working-storage-area write write-byte write-char
write-line write-meter write-string write-to-string write-user-options xcons xcons-in-area xstore y-or-n-p yes-or-no-p
zerop zmail zunderflow ≠ ≤ ≥
  teach-zmacs
multiple-value-return defmacro-displace macro-displace microcode-function
*rset keyword-extract gethash-equal puthash-equal swaphash-equal remhash-equal maphash-equal maphash-equal-return
clrhash-equal pkg-name pkg-kill pkg-super-package get-from-alternating-list put-on-alternating-list
function-documentation argument-typecase fsc char-flipcase string-flipcase array-column-major-index get-alternate
font
destructuring-bind constantp special-form-p symbol-function
sstatus
local-declarations who-uses
step-form step-value step-values describe-system
`;

/** The symbols of SYSTEM, which the system's own packages inherit. */
export const SYSTEM_NAMES = `
%aging-depth %binding-instances %change-page-status %chaos-csr-address %color-transform %compute-page-hash
%count-age-flushed-pages %count-aged-pages %count-chaos-transmit-aborts %count-cons-work
%count-disk-ecc-corrected-errors %count-disk-errors %count-disk-page-read-operations %count-disk-page-reads
%count-disk-page-write-busys %count-disk-page-write-operations %count-disk-page-write-waits %count-disk-page-writes
%count-disk-prepages-not-used %count-disk-prepages-used %count-disk-read-compare-differences
%count-disk-read-compare-rereads %count-disk-read-compare-rewrites %count-disk-recalibrates
%count-findcore-emergencies %count-findcore-steps %count-first-level-map-reloads %count-fresh-pages
%count-meta-bits-map-reloads %count-pdl-buffer-memory-faults %count-pdl-buffer-read-faults
%count-pdl-buffer-write-faults %count-scavenger-work %count-second-level-map-reloads %create-physical-page
%current-stack-group-calling-args-number %current-stack-group-calling-args-pointer %current-stack-group-state
%delete-physical-page %disk-blocks-per-cylinder %disk-blocks-per-track %disk-error-log-pointer %disk-restore
%disk-run-light %disk-save %disk-switches %disk-wait-time %draw-char %draw-line %draw-rectangle %draw-triangle
%error-handler-stack-group %gc-flip-ready %gc-generation-number %halt %inhibit-read-only %initial-fef
%initial-stack-group %internal-value-cell %loaded-band %mc-code-exit-vector %meter-buffer-pointer %meter-disk-address
%meter-disk-count %meter-global-enable %meter-microcode-enables %nubus-physical-address %nubus-read %nubus-write
%number-of-micro-entries %page-cons-alarm %page-status %physical-address %qlaryh %qlaryl %region-cons-alarm
%scheduler-stack-group %trap-micro-pc %tv-clock-rate %using-binding-instances %xbus-write-sync *break-bindings*
a-memory-counter-block-names a-memory-location-names abort active-processes all-processes amem-evcp-vector
area-overflow arithmetic-error array-has-no-leader array-index-order array-wrong-number-of-dimensions bad-array-mixin
bad-connection-state cell-contents-error clock-function-list connection-closed connection-error connection-lost
connection-no-more-data connection-refused cons-in-fixed-area currently-prepared-sheet divide-by-zero end-of-file
extra-pdl-area fdefine-file-pathname file-local-declarations file-operation-with-warnings fill-pointer-not-fixnum
floating-exponent-overflow floating-exponent-underflow host-not-responding host-not-responding-during-connection
host-stopped-responding invalid-function invalid-function-spec invalid-lambda-list lexical-environment
local-network-error lock-timeout mar-break missing-closeparen network-error network-resources-exhausted
no-action-mixin no-server-up nr-sym number-array-not-allowed number-cons-area object-operation-with-warnings
p-n-string package-not-found page-in-area page-in-array page-in-pixel-array page-in-region page-in-structure
page-in-words page-out-area page-out-array page-out-pixel-array page-out-region page-out-structure page-out-words
parse-error parse-ferror pdl-overflow pkg-area print-not-readable proceed-with-value-mixin processor-type-code
property-list-area read-end-of-file read-error read-list-end-of-file read-string-end-of-file read-symbol-end-of-file
record-and-print-warning record-warning redefinition region-table-overflow remote-network-error resident-symbol-area
rp-function-word rplacd-wrong-representation-type scavenger-ws-enable scheduler-stack-group self-mapping-table
sg-current-state sg-state-active sg-state-awaiting-error-recovery sg-state-awaiting-initial-call
sg-state-awaiting-return sg-state-exhausted sg-state-invoke-call-on-return sg-state-resumable subscript-out-of-bounds
throw-tag-not-seen too-few-arguments too-many-arguments unbound-closure-variable unbound-instance-variable
unbound-special-variable unbound-variable unclaimed-message undefined-function undefined-keyword-argument
setcar setcdr set-aref function-parent
function-spec-handler
unknown-address unknown-host-name unknown-locf-reference unknown-setf-reference virtual-memory-overflow warning
with-help-stream wrong-stack-group-state wrong-type-argument zero-log zero-to-negative-power
%beep
cold-load-stream end-of-file-1
`;
