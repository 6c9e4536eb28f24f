;;; -*- Mode: Lisp; Package: FS; Base: 10 -*-

;;; Canonical types: keywords that stand for a file type, however a host spells it.

(defvar *canonical-types* () "Each entry is (keyword standard-mapping . system-dependent-mappings).")

(defmacro define-canonical-type (keyword standard-mapping &rest mappings)
  "Let KEYWORD stand for the type STANDARD-MAPPING. Each of MAPPINGS is (system-types preferred others...)."
  `(record-canonical-type ',keyword ',standard-mapping ',mappings))

(defun record-canonical-type (keyword standard-mapping mappings)
  (setq *canonical-types* (cons (list* keyword standard-mapping mappings)
                                (remq (assq keyword *canonical-types*) *canonical-types*)))
  keyword)

(define-canonical-type :lisp "LISP" (:lispm "LISP" "LSP") (:vms "LSP") (:unix "L" "LISP"))
(define-canonical-type :text "TEXT" (:lispm "TEXT" "TXT") (:vms "TXT") (:unix "TX" "TEXT"))

(loop for (keyword vms unix) in '((:qfasl "QFS" "QF") (:midas "MID" "MD") (:press "PRS" "PR") (:widths "WID" "WD")
                                  (:patch-directory "PDR" "PD") (:qwabl "QWB" "QW") (:babyl "BAB" "BB")
                                  (:mail "MAI" "MA") (:xmail "XML" "XM") (:init "INI" "IN") (:unfasl "UNF" "UF")
                                  (:output "OUT" "OT"))
      do (record-canonical-type keyword (string keyword) `((:vms ,vms) (:unix ,unix ,(string keyword)))))

(dolist (keyword '(:palx :mac :tasm :doc :mss :tex :pl1 :clu))
  (record-canonical-type keyword (string keyword) ()))

(defun canonical-type-mappings (keyword host)
  "The types that KEYWORD stands for on HOST, the preferred one first."
  (let ((entry (assq keyword *canonical-types*))
        (system-type (send host :system-type)))
    (or (loop for (systems . types) in (cddr entry)
              when (if (listp systems) (memq system-type systems) (eq systems system-type))
                return types)
        (and entry (list (cadr entry))))))

(defun surface-type (type host &optional original-type)
  "TYPE as HOST spells it. ORIGINAL-TYPE wins if it is one of the spellings."
  (let ((mappings (canonical-type-mappings type host)))
    (cond ((null mappings) type)
          ((member original-type mappings) original-type)
          (t (car mappings)))))

(defun canonical-type-of (type host)
  "The keyword for TYPE, or else TYPE. The second value is TYPE if it is not the preferred spelling."
  (dolist (entry *canonical-types* (values type nil))
    (let ((mappings (canonical-type-mappings (car entry) host)))
      (if (member type mappings)
          (return (values (car entry) (and (not (equal type (car mappings))) type)))))))
