;;; -*- Mode: Lisp; Package: ZWEI; Base: 10 -*-
;;; Printing messages.

(tv:define-user-option-alist *zmail-hardcopy-option-alist* nil "The options for printing messages.")

(defmacro define-hardcopy-option (variable default name &rest type)
  `(tv:defvar-user-option ,variable ,default ,(string-append "The hardcopy option " name ".")
                          *zmail-hardcopy-option-alist* ,name . ,type))

(define-hardcopy-option *hardcopy-device* nil "Output Device"
  :assoc '(("Default") ("Printer" . :host) ("Download" . :download)))
(define-hardcopy-option *hardcopy-font* "" "Font" :string)
(define-hardcopy-option *hardcopy-copies* 1 "Number of copies" :number)
(define-hardcopy-option *hardcopy-summary-p* nil "Include Summary"
  :menu-alist (alternative-items '(t nil :just-summary)))
(define-hardcopy-option *hardcopy-separate-pages-p* nil "Print each message on a separate page" :boolean)
(define-hardcopy-option *hardcopy-separator* "" "Line between messages" :string)

(defun choose-hardcopy-options ()
  "Let the user change the options for printing. True unless that is aborted."
  (let* ((variables (mapcar #'car *zmail-hardcopy-option-alist*))
         (chosen (progv variables (mapcar #'symeval variables)
                   (and (choose-or-abort *zmail-hardcopy-option-alist* :label "Printing options")
                        (mapcar #'symeval variables)))))
    (mapc #'set variables chosen)
    (not (null chosen))))

(defun hardcopy-text (msgs)
  (with-output-to-string (stream)
    (when *hardcopy-summary-p*
      (loop with template = (summary-template *zmail-buffer*)
            for msg in msgs
            do (format stream "~A~%" (substring (summary-line msg (1- (msg-number msg)) template) 1))))
    (unless (eq *hardcopy-summary-p* :just-summary)
      (loop for msg in msgs
            for first-p = (not *hardcopy-summary-p*) then nil
            do (cond (first-p)
                     (*hardcopy-separate-pages-p* (send stream :tyo #\page))
                     (t (format stream "~A~%" *hardcopy-separator*)))
               (let ((text (msg-text msg)))
                 (format stream "~A~%" (string-right-trim '(#\return) text)))))))

(defun hardcopy-msgs (msgs)
  "Print MSGS as the hardcopy options say."
  (or (and (fixp *hardcopy-copies*) (≤ 1 *hardcopy-copies* 100))
      (barf "The number of copies must be from 1 to 100, not ~A." *hardcopy-copies*))
  (si:hardcopy-string (hardcopy-text msgs) :title "Mail" :printer *hardcopy-device* :copies *hardcopy-copies*
                      :font (and (not (blank-string-p *hardcopy-font*)) *hardcopy-font*))
  (typein-line "~D message~:P sent to be printed." (length msgs)))

(define-zmail-command com-zmail-hardcopy-msg "Print this message." (:msg)
  (hardcopy-msgs (command-msgs)))
