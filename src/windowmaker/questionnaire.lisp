;;; -*- Mode: Lisp; Package: WINDOW-MAKER; Base: 10 -*-
;;; What the two attribute menus share. Each is a choose-variable-values window whose lines come and go.

(defvar *command* nil
  "The variable of the lines whose choices act as buttons. It holds the function of the one just clicked.")

(defvar *remark* nil
  "A line at the foot of the menu that says why an answer was refused, or NIL.")

(defvar *questionnaire* nil
  "The window of the attribute menu that is up.")

(defun button-line (heading &rest buttons)
  "A line of BUTTONS, each (label function documentation) or NIL."
  `(*command* ,heading :menu-alist
              ,(loop for (label function documentation) in (remq nil buttons)
                     collect `(,label :value ,function :documentation ,documentation))))

(defun refuse (format-string &rest arguments)
  "Says at the foot of the menu why an answer will not do, and returns NIL."
  (setq *remark* (apply #'format nil format-string arguments))
  (beep)
  nil)

(defun type-answer (variable)
  "Lets the user type on the line of VARIABLE, and acts on the answer."
  (multiple-value-bind (text typed-p) (send *questionnaire* :read-variable-text variable)
    (when typed-p
      (funcall (get variable 'accept-text) text))))

(defmacro define-answer (variable (text) documentation &body body)
  "Defines VARIABLE to hold the text shown on a line of a menu, and BODY to act on the TEXT typed there."
  `(progn (defvar ,variable "" ,documentation)
          (defun (:property ,variable accept-text) (,text) ,@body)))

(defun typed-name (text)
  "The symbol that TEXT names, or NIL after a refusal."
  (let ((name (parse-name text)))
    (if (and name (not (constantp name)))
        name
      (refuse "/"~A/" cannot be a name." text))))

(defun choose-symbol (symbols label)
  (tv:menu-choose (loop for symbol in symbols collect `(,(spell symbol) :value ,symbol))
                  label))

(defun ask-questions (label make-lines)
  "Pops up the lines that the function MAKE-LINES gives, and asks it for new ones after every change.
Returns on Do It, and throws to ABORT-GENERATION on Abort."
  (let ((*command* nil)
        (*remark* nil))
    (labels ((lines ()
               (append (funcall make-lines) (and *remark* (list *remark*))))
             (react (*questionnaire* variable ignore value)
               (setq *remark* nil)
               (cond ((eq variable '*command*) (funcall (shiftf *command* nil)))
                     ((get variable 'accept-text) (funcall (get variable 'accept-text) value)))
               (send *questionnaire* :set-variables (lines))
               t))
      (tv:choose-variable-values (lines)
                                 :label label
                                 :function #'react
                                 :extra-width 16
                                 :margin-choices '("Do It" ("Abort" (throw 'abort-generation nil)))))))
