;;; -*- Mode: Lisp; Package: ZWEI; Base: 10 -*-
;;; Ztop: a Lisp listener whose input and output are the text of a buffer.
;;; The buffer's I/O pointer divides the typescript from the input that has not been read yet.

(defvar *ztop-history* nil "The expressions that Ztop has read, newest first.")
(defvar *ztop-reader* nil "The buffer from which a running program is waiting for input.")

(defun io-pointer (&optional (buffer *interval*))
  (or (send buffer :get 'io-pointer)
      (let ((bp (copy-bp (last-bp buffer) :normal)))
        (send buffer :putprop bp 'io-pointer)
        bp)))

(defflavor ztop-stream (buffer) (si:bidirectional-stream)
  :initable-instance-variables
  (:documentation "Reads what is typed at the end of a Ztop buffer, and prints into it."))

(defmethod (ztop-stream :tyo) (character)
  (send self :string-out (string character)))

(defmethod (ztop-stream :string-out) (string &optional (start 0) end)
  (let ((point (buffer-point buffer))
        (pointer (io-pointer buffer)))
    (with-bp (after point :moves)
      (insert-moving pointer (substring string (or start 0) end))
      (move-bp point after))))

(defmethod (ztop-stream :fresh-line) ()
  (unless (beg-line-p (io-pointer buffer))
    (send self :tyo #\return)
    t))

(defmethod (ztop-stream :tyi) (&optional ignore)
  (let ((pointer (io-pointer buffer)))
    (loop until (bp-char pointer)
          do (let ((*ztop-reader* buffer))
               (recursive-edit :comtab *zmacs-comtab* :mode-line-list '("[Ztop: the program is waiting for a line]"))))
    (prog1 (bp-char pointer)
           (move-bp pointer (forward-char pointer)))))

(defmethod (ztop-stream :untyi) (ignore)
  (move-bp (io-pointer buffer) (forward-char (io-pointer buffer) -1)))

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
        (let ((*standard-input* stream)
              (*standard-output* stream)
              (*query-io* stream)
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
      (when (or forced-p (beg-line-p (last-bp)))
        (throw 'exit-recursive-edit t))
    (loop with buffer = *interval*
          for end = (and (eq buffer *interval*) (ztop-expression-end forced-p))
          while end
          do (ztop-evaluate end)))
  dis-text)

(defun ztop-before-typing (ignore)
  (io-pointer))

(defun ztop-after-typing (ignore)
  (cond ((bp-char (point)) (send *interval* :putprop t 'dormant-p))
        ((not (and (mode-on-p 'require-activation-mode) (send *interval* :get 'dormant-p))) (activate-ztop nil))))

(defmajor ztop-mode "Ztop" "Makes this buffer a Lisp listener: an expression typed at its end is evaluated there."
  :parent lisp-mode
  :keys ("End" com-finish-ztop-evaluation
         "C-M-Y" com-ztop-yank-input-history
         "Abort" com-ztop-abort
         "M-Abort" com-ztop-abort-all)
  :commands (com-require-activation-mode)
  :before-insert ztop-before-typing
  :after-insert ztop-after-typing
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
  (send *interval* :putprop t 'dormant-p)
  (yank-from-history '*ztop-history*))

(defcom com-ztop-abort "Gives up the input typed so far, and the program that is waiting for it." ()
  (move-bp (io-pointer) (insert (last-bp) (format nil "~:[~%~;~][Abort]~%" (beg-line-p (last-bp)))))
  (move-point (last-bp))
  (abort-to-top-level))

(defcom com-ztop-abort-all "The same as Abort, which in Ztop always goes back to the top level." ()
  (com-ztop-abort))

(defcom com-select-last-ztop-buffer "Selects a Ztop buffer, making one if there is none." ()
  (select-buffer (or (find-if #'(lambda (buffer) (mode-on-p 'ztop-mode buffer)) (buffer-history))
                     (make-buffer (numbered-buffer-name "Ztop") 'ztop-mode))))

(set-comtab *zmacs-comtab* nil '(com-ztop-mode com-select-last-ztop-buffer))
