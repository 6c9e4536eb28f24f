;;; -*- Mode: Lisp; Package: WINDOW-MAKER; Base: 10 -*-
;;; The Specify Attributes for Frame menu.

(defvar *frame-flavors* '(tv:constraint-frame
                          tv:bordered-constraint-frame
                          tv:constraint-frame-with-shared-io-buffer
                          tv:bordered-constraint-frame-with-shared-io-buffer)
  "The flavors that the Frame Flavors menu offers.")

(defvar *design* :unbound
  "The design being described. Its last configuration is the one in the workspace.")

(defvar *outcome* :unbound
  "What Do It will do: :STORE or :GENERATE. NIL, before the user has chosen, generates too.")

(defvar *kind* :unbound
  "Whether the code defines a :FLAVOR or a :FUNCTION.")

(defun present-configuration ()
  (car (last (design-configurations *design*))))

(defun stored-configuration-names ()
  (mapcar #'configuration-name (butlast (design-configurations *design*))))

(defun design-pane-names ()
  (mapcar #'pane-name (all-panes (design-configurations *design*))))

(defun definition-name ()
  "What the user called the flavor or function, or else a name made from the first configuration's."
  (or (design-name *design*)
      (intern (format nil "~A-FRAME" (configuration-name (first (design-configurations *design*)))) "USER")))

(define-answer *configuration-text* (text)
  "The name of the present configuration."
  (let ((name (typed-name text)))
    (cond ((memq name (stored-configuration-names))
           (refuse "A stored configuration is called ~A." (spell name)))
          (name (setf (configuration-name (present-configuration)) name)))))

(define-answer *definition-text* (text)
  "The name of the flavor or function."
  (let ((name (typed-name text)))
    (cond ((null name))
          ((and (neq (symbol-package name) (find-package "USER"))
                (if (eq *kind* :flavor) (si:flavor-defined-p name) (fboundp name)))
           (refuse "The system has a ~A called ~A." (string-downcase *kind*) (spell name)))
          (t (setf (design-name *design*) name)))))

(define-answer *frame-flavor-text* (text)
  "The flavor of the frame."
  (set-frame-flavor (typed-name text)))

(define-answer *selected-pane-text* (text)
  "The name of the pane that is selected at first."
  (let ((name (parse-name text)))
    (if (memq name (design-pane-names))
        (set-selected-pane name)
      (refuse "No pane is called /"~A/"." text))))

(define-answer *buffer-text* (text)
  "The name of the buffer that gets the code."
  (let ((name (string-trim " " text)))
    (setf (design-buffer *design*) (if (equal name "") *default-buffer-name* name))))

(defun set-frame-flavor (flavor)
  (when flavor
    (setf (design-flavor *design*) flavor)))

(defun set-selected-pane (name)
  (when name
    (setf (design-selected-pane *design*) name)))

;; Choosing between a flavor and a function leads straight on to its name.
(defun (:property *kind* accept-text) (ignore)
  (send *questionnaire* :redisplay-variable '*kind*)
  (type-answer '*definition-text*))

(defun code-lines ()
  (setq *definition-text* (spell (definition-name))
        *frame-flavor-text* (spell (design-flavor *design*))
        *selected-pane-text* (spell (design-selected-pane *design*))
        *buffer-text* (design-buffer *design*))
  `((*kind* "Define a flavor or function" :assoc (("Flavor" . :flavor) ("Function" . :function)))
    (*definition-text* "    Name" :string)
    ,(button-line "Choose type of frame flavor"
                  `("Choose from menu" ,#'(lambda () (set-frame-flavor (choose-symbol *frame-flavors* "Frame Flavors")))
                    "Choose whether the frame has a border, and whether its panes share their input."))
    (*frame-flavor-text* "    Type" :string)
    ,(button-line "Which pane to select when frame exposed"
                  `("Choose name" ,#'(lambda () (type-answer '*selected-pane-text*)) "Type the name of a pane.")
                  `("From Menu" ,#'(lambda () (set-selected-pane (choose-symbol (design-pane-names) "Panes")))
                    "Choose a pane."))
    (*selected-pane-text* "    Pane" :string)
    ,(button-line "Input buffer name for code output"
                  `("New" ,#'(lambda () (type-answer '*buffer-text*)) "Type the name of a ZMACS buffer.")
                  `(,*default-buffer-name* ,#'(lambda () (setf (design-buffer *design*) *default-buffer-name*))
                    "Append the code to the usual buffer."))
    (*buffer-text* "    Buffer" :string)))

(defun frame-lines ()
  (setq *configuration-text* (spell (configuration-name (present-configuration))))
  `(,@(and (stored-configuration-names)
           (list (format nil "Stored so far: ~{~A~^, ~}" (mapcar #'spell (stored-configuration-names)))))
    ,(button-line "Input name for present configuration"
                  `("new name" ,#'(lambda () (type-answer '*configuration-text*))
                    "Type a name for the layout in the workspace."))
    (*configuration-text* "    Name" :string)
    (*outcome* "Store configuration or generate code" :menu-alist
               (("Store configuration" :value :store
                 :documentation "Keep this layout, and go back to draw another for the same frame.")
                ("Generate code" :value :generate
                 :documentation "Write the frame's code, with every stored configuration.")))
    ,@(and (eq *outcome* :generate) (code-lines))))

(defun ask-about-frame (layout panes stored-configurations)
  "Returns a design with one more configuration, and true if the user wants its code now."
  (let* ((name (if stored-configurations
                   (numbered-name "CONFIGURATION-" (mapcar #'configuration-name stored-configurations))
                 (intern "MAIN" "USER")))
         (configurations (append stored-configurations
                                 (list (make-configuration :name name :layout layout :panes panes))))
         (*design* (make-design :configurations configurations
                                :selected-pane (pane-name (first (all-panes configurations)))))
         (*outcome* nil)
         (*kind* :flavor))
    (ask-questions "Specify Attributes for Frame" #'frame-lines)
    (setf (design-name *design*) (definition-name))
    (setf (design-kind *design*) *kind*)
    (values *design* (neq *outcome* :store))))
