;;; -*- Mode: Lisp; Package: ZWEI; Base: 10 -*-
;;; Ztop: a Lisp listener whose input and output are the text of a buffer.

(defun ztop-expression-end (forced-p)
  "The end of the first whole expression of the input. An atom is whole once something follows it, or if FORCED-P."
  (let* ((start (skip-to-sexp (io-pointer)))
         (end (forward-element (io-pointer))))
    (cond ((eq (bp-char start) #/))
           (move-bp (io-pointer) (forward-char start))
           (ztop-expression-end forced-p))
          ((and end (or forced-p (bp-char end) (memq (bp-char-before end) '(#/) #/")))
                (not (lisp-context end)))
           end))))

(defun ztop-evaluate (end)
  (let* ((buffer *interval*)
         (text (string-trim *whitespace-chars* (string-interval (io-pointer) end)))
         (stream (make-instance 'ztop-stream :buffer buffer)))
    (remember text '*ztop-history*)
    (move-bp (io-pointer) (forward-over *whitespace-chars* end))
    (unwind-protect
        (let ((*terminal-io* stream)
              (*standard-input* si:syn-terminal-io)
              (*standard-output* si:syn-terminal-io)
              (before *package*))
          (setq - (read-from-string text))
          (let ((values (multiple-value-list (eval -))))
            (shiftf *** ** * (first values))
            (shiftf +++ ++ + -)
            (format t "~{~&~S~}" values))
          (unless (eq *package* before)
            (send buffer :set-attribute :package (intern (package-name *package*) "KEYWORD"))))
      (send stream :fresh-line))))

(defun activate-ztop (forced-p)
  (send *interval* :remprop 'dormant-p)
  (if (eq *ztop-reader* *interval*)
      (throw 'exit-recursive-edit t)
    (loop with buffer = *interval*
          for end = (and (eq buffer *interval*) (ztop-expression-end forced-p))
          while end
          do (ztop-evaluate end)))
  dis-text)

(defun ztop-before-typing (ignore)
  (io-pointer))

(defun ztop-after-typing (ignore)
  (unless (or (bp-char (point)) (and (mode-on-p 'require-activation-mode) (send *interval* :get 'dormant-p)))
    (activate-ztop nil)))

(defun ztop-after-command ()
  "Leaving the end of the buffer, or yanking, makes Ztop dormant."
  (cond ((or (bp-char (point)) (and (consp *last-command-type*) (eq (first *last-command-type*) 'yank)))
         (send *interval* :putprop t 'dormant-p))
        ((and (eq *ztop-reader* *interval*) *stop-at-full-rubout-p* (not (bp-char (io-pointer))))
         (throw 'exit-recursive-edit :full-rubout))))

(defmethod (editor-window :after :paint) ()
  (send self :show-i-beam (and (mode-on-p 'ztop-mode interval) (send interval :get 'dormant-p) (io-pointer interval))))

(defmajor ztop-mode "Ztop" "Makes this buffer a Lisp listener: an expression typed at its end is evaluated there."
  :parent lisp-mode
  :keys ("End" com-finish-ztop-evaluation
         "C-M-Y" com-ztop-yank-input-history
         "Abort" com-ztop-abort
         "M-Abort" com-ztop-abort-all)
  :commands (com-require-activation-mode)
  :before-insert ztop-before-typing
  :after-insert ztop-after-typing
  :after-command ztop-after-command
  :variables (*word-syntax-table* (make-word-syntax-table)
              *list-syntax-table* (make-list-syntax-table (%readtable-escape))
              *comment-start* ";"
              *paragraph-delimiter-list* nil))

(setq ztop-mode-hook 'io-pointer)

(defminor require-activation-mode "Require Activation" "Makes Ztop wait for End once its input has been edited.")

(defcom com-finish-ztop-evaluation "Evaluates the input, after adding the region to it if there is one." ()
  (when (region-p)
    (insert (last-bp) (region-string)))
  (move-point (last-bp))
  (activate-ztop t))

(defcom com-ztop-yank-input-history "Inserts the last expression that was evaluated. M-Y then gives earlier ones." ()
  (move-point (last-bp))
  (yank-from-history '*ztop-history*))

(defun discard-ztop-input ()
  (move-bp (io-pointer) (insert (last-bp) (format nil "~:[~%~;~][Abort]~%" (beg-line-p (last-bp)))))
  (send *interval* :remprop 'dormant-p)
  (move-point (last-bp)))

(defcom com-ztop-abort "Gives up the input typed so far, and aborts the program that is waiting for it." ()
  (discard-ztop-input)
  (if (eq *ztop-reader* *interval*) (throw 'exit-recursive-edit :abort) (abort-to-top-level)))

(defcom com-ztop-abort-all "Like Abort, but goes all the way to the top level, out of any debugger." ()
  (discard-ztop-input)
  (abort-to-top-level))

(defcom com-select-last-ztop-buffer "Selects a Ztop buffer, making one if there is none." ()
  (select-buffer (or (find-if #'(lambda (buffer) (mode-on-p 'ztop-mode buffer)) (buffer-history))
                     (make-buffer (numbered-buffer-name "Ztop") 'ztop-mode))))

;;; The Lisp (Edit) window

(defflavor editor-top-level () (tv:process-mixin standalone-editor-window)
  (:default-init-plist :process '(zmacs-top-level) :comtab *standard-comtab*)
  (:documentation "A Lisp listener whose input and output are text that can be edited."))

(defmethod (editor-top-level :after :init) (ignore)
  (set-major-mode 'ztop-mode (send self :interval)))

(tv:add-to-system-menu-create-menu "Lisp (Edit)" 'editor-top-level "A Lisp listener with all the editing commands.")

(set-comtab *zmacs-comtab* nil '(com-ztop-mode com-select-last-ztop-buffer))
