;;; -*- Mode: Lisp; Package: SI; Base: 10 -*-
;;; The stepper.

(defvar step-form nil "In the stepper's breakpoint, the current form. Setting it changes what is evaluated.")
(defvar step-values nil "In the stepper's breakpoint, the values of the current form. They can be set.")
(defvar step-value nil "In the stepper's breakpoint, the first value of the current form. It can be set.")

(defvar *pending-forms* nil
  "The forms that are being stepped, innermost first.")

(defvar *step-limit* nil
  "The stepper stops for forms no deeper than this. NIL means any.")

(defvar *stop-before-applying* nil
  "True if Control-A was typed for the current form.")

(defconst *stepper-help*
          "Control-N  Stop at the next event.          Space      Stop next at this level.
Control-A  Stop before calling this function.  Control-U  Stop next one level up.
Control-X  Finish without stopping.            Control-B  Enter a breakpoint: see STEP-FORM, STEP-VALUES.
Control-T  Print this form in full.            Control-G  Print it indented.
Control-E  Go to the editor.                   Control-L  Show the pending forms; also Meta-L, Control-Meta-L.")

(defun step-text (object)
  (let ((text (eh:brief-string object)))
    (if (> (string-length text) 70) (string-append (substring text 0 67) "...") text)))

(defun show-step (pending mark &optional results)
  (format t "~&~V@T~A ~A~@[ → ~{~A~^ ∧ ~}~]" (min 40 (* 2 (1- (length pending)))) mark (step-text (car pending))
          (mapcar #'step-text results)))

(defun show-pending-forms (count)
  (dolist (pending (reverse (loop for rest on *pending-forms* repeat count collect rest)))
    (show-step pending "→")))

(defun stepping-here-p (&optional (extra 0))
  (or (null *step-limit*) (≤ (+ (length *pending-forms*) extra) *step-limit*)))

(defun read-step-command (environment)
  "Obeys commands until one lets the evaluation go on."
  (do-forever
    (selectq (let ((char (send *standard-input* :tyi))) (and char (if (< char 128) (char-upcase char) char)))
      (#\c-n (return (setq *step-limit* nil)))
      (#\space (return (setq *step-limit* (length *pending-forms*))))
      (#\c-a (return (setq *stop-before-applying* t *step-limit* (length *pending-forms*))))
      (#\c-u (return (setq *step-limit* (1- (length *pending-forms*)))))
      ((#\c-x nil) (return (setq *step-limit* -1)))
      (#\c-t (print step-form))
      (#\c-g (grind-top-level step-form))
      (#\c-e (and eh:*edit-function-hook* (funcall eh:*edit-function-hook* nil)))
      (#\c-b (eh:%call-with-variables (loop for (kind name place) in (reverse environment)
                                            when (eq kind :variable) collect (cons name place))
                                      #'(lambda () (break "in the stepper"))))
      ((#\c-l #\clear-screen) (send-if-handles *terminal-io* :clear-window) (show-pending-forms 10))
      (#\m-l (show-pending-forms 10))
      (#\c-m-l (send-if-handles *terminal-io* :clear-window) (show-pending-forms (length *pending-forms*)))
      ((#\help #/?) (format t "~&~A~%" *stepper-help*))
      (otherwise (beep)))))

(defun pause-stepper (mark environment &optional results)
  (let ((*standard-input* *query-io*) (*standard-output* *query-io*))
    (show-step (cons step-form (cdr *pending-forms*)) mark results)
    (read-step-command environment)))

(defun expansion-p (environment)
  "True if the current form is what the one around it expanded to."
  (let ((outer (second *pending-forms*)))
    (and (consp outer) (symbolp (car outer))
         (if (function-entry (car outer) environment)
             (eq (first (function-entry (car outer) environment)) :macro)
           (and (macro-function (car outer)) (not (get (car outer) 'interpreter)))))))

(defun step-evaluation (form environment)
  "The stepper's evalhook."
  (if (not (stepping-here-p 1))
      (evalhook form nil nil environment)
    (let ((*pending-forms* (cons form *pending-forms*))
          (*stop-before-applying* nil)
          (step-form form) (step-values nil) (step-value nil))
      (pause-stepper (if (expansion-p environment) "↔" "→") environment)
      (setq step-values (multiple-value-list
                          (if (or *stop-before-applying* (stepping-here-p 1))
                              (evalhook step-form #'step-evaluation #'step-application environment)
                            (evalhook step-form nil nil environment)))
            step-value (car step-values))
      (let ((first step-value))
        (when (stepping-here-p)
          (pause-stepper "←" environment step-values))
        (values-list (if (eq step-value first) step-values (cons step-value (cdr step-values))))))))

(defun step-application (function arguments environment)
  "The stepper's applyhook."
  (when *stop-before-applying*
    (let ((step-form (cons (function-name function) arguments)))
      (pause-stepper "λ" environment)))
  (if (stepping-here-p 1)
      (applyhook function arguments #'step-evaluation #'step-application environment)
    (apply function arguments)))

(defun step (form)
  "Evaluates FORM, stopping before and after each subform, and those of your functions. Help lists the commands."
  (let ((*pending-forms* nil) (*step-limit* nil) (evalhook nil) (applyhook nil))
    (step-evaluation form nil)))

(defun apply-stepping (function arguments)
  "Applies FUNCTION to ARGUMENTS, stepping through its body."
  (let ((*pending-forms* nil) (*step-limit* nil))
    (applyhook function arguments #'step-evaluation #'step-application)))
