;;; -*- Mode: Lisp; Package: WINDOW-MAKER; Base: 10 -*-
;;; The Specify Window Attributes menu.

(defvar *pane-flavors*
        '(tv:lisp-listener zwei:zmacs-frame tv:command-menu tv:window tv:inspect-frame tv:peek-frame
          eh:window-debugger-frame)
  "The flavors that the Flavor Types menu offers.")

(defvar *blinker-flavors* '(tv:rectangular-blinker tv:hollow-rectangular-blinker tv:box-blinker tv:ibeam-blinker)
  "The flavors that the Blinker Flavors menu offers.")

(defvar *pane* :unbound
  "The pane being described.")

(defvar *flavor-chosen-p* :unbound
  "True once the pane has been given a flavor, which brings more lines into the menu.")

(defvar *taken-names* :unbound
  "The names of the panes before this one in its configuration.")

(defvar *stored-panes* :unbound
  "The panes of the stored configurations.")

(defconst *pane-options*
  '((:blinker-p "Blinker" ("Yes" . t) ("No" . nil))
    (:blinker-deselected-visibility "Blinker when not selected" ("On" . :on) ("Off" . :off) ("Blink" . :blink))
    (:deexposed-typein-action "Deexposed typein action" ("Wait" . :normal) ("Notify" . :notify))
    (:deexposed-typeout-action "Deexposed typeout action"
     ("Wait" . :normal) ("Notify" . :notify) ("Permit" . :permit) ("Expose" . :expose) ("Error" . :error))
    (:save-bits "Save bits in a bit array" ("Yes" . t) ("No" . nil)))
  "Each is (init-keyword heading choices...).")

(defun option-location (keyword)
  "Where the pane's value for an init option is kept. :DEFAULT leaves it to the flavor."
  (locf (getf (pane-options *pane*) keyword :default)))

(defun offers-option-p (flavor keyword)
  (and (si:flavor-allows-init-keyword-p flavor keyword)
       ;; Frames and menus have no cursor.
       (not (and (memq keyword '(:blinker-p :blinker-deselected-visibility :blinker-flavor))
                 (or (si:flavor-subtypep flavor 'tv:basic-frame) (si:flavor-subtypep flavor 'tv:basic-menu))))))

(defun set-pane-flavor (flavor)
  (cond ((null flavor))
        ((and (si:flavor-defined-p flavor) (not (si:flavor-subtypep flavor 'tv:sheet)))
         (refuse "~A is not a flavor of window." (spell flavor)))
        (t (setf (pane-flavor *pane*) flavor)
           (setf (pane-options *pane*) nil)
           (setq *flavor-chosen-p* t))))

(defun set-blinker-flavor (flavor)
  (when flavor
    (setf (contents (option-location :blinker-flavor)) flavor)))

(define-answer *pane-name-text* (text)
  "The name of the pane."
  (let ((name (typed-name text)))
    (cond ((memq name *taken-names*)
           (refuse "Another pane is called ~A." (spell name)))
          ((find name *stored-panes* :key #'pane-name)
           (refuse "A stored configuration has a pane ~A. To share it, choose it from the menu." (spell name)))
          (name (setf (pane-name *pane*) name)))))

(define-answer *pane-flavor-text* (text)
  "The flavor of the pane."
  (set-pane-flavor (typed-name text)))

(define-answer *blinker-flavor-text* (text)
  "The flavor of the pane's blinker."
  (set-blinker-flavor (typed-name text)))

(defun reusable-names ()
  (subset-not #'(lambda (name) (memq name *taken-names*)) (mapcar #'pane-name *stored-panes*)))

(defun reuse-stored-pane ()
  (let ((stored (find (choose-symbol (reusable-names) "Stored Panes") *stored-panes* :key #'pane-name)))
    (when stored
      (setq *pane* (make-pane :name (pane-name stored) :flavor (pane-flavor stored)
                              :options (copylist (pane-options stored)))
            *flavor-chosen-p* t))))

(defun choose-pane-flavor ()
  (set-pane-flavor (choose-symbol (remove-duplicates (append *pane-flavors* (mapcar #'pane-flavor *stored-panes*))
                                                     :from-end t)
                                  "Flavor Types")))

(defun flavor-lines (flavor)
  (append (loop for (keyword heading . choices) in *pane-options*
                when (offers-option-p flavor keyword)
                  collect `(,(option-location keyword) ,heading :assoc (("Default" . :default) ,@choices)))
          (and (offers-option-p flavor :blinker-flavor)
               `(,(button-line "Specify Blinker Flavor"
                               `("From Menu" ,#'(lambda ()
                                                  (set-blinker-flavor
                                                    (choose-symbol *blinker-flavors* "Blinker Flavors")))
                                 "Choose a kind of blinker.")
                               `("From keyboard" ,#'(lambda () (type-answer '*blinker-flavor-text*))
                                 "Type the name of a blinker flavor."))
                 (*blinker-flavor-text* "    Blinker" :string)))))

(defun pane-lines ()
  (let ((flavor (pane-flavor *pane*))
        (blinker (getf (pane-options *pane*) :blinker-flavor)))
    (setq *pane-name-text* (spell (pane-name *pane*))
          *pane-flavor-text* (spell flavor)
          *blinker-flavor-text* (if blinker (spell blinker) "default"))
    `(,(button-line "Name must be unique"
                    `("From keyboard" ,#'(lambda () (type-answer '*pane-name-text*)) "Type a name for this pane.")
                    (and (reusable-names)
                         '("From Menu" reuse-stored-pane "Share a pane with a stored configuration.")))
      (*pane-name-text* "    Name" :string)
      ,(button-line "Window Flavor"
                    '("From Menu" choose-pane-flavor "Choose a flavor for this pane.")
                    `("From keyboard" ,#'(lambda () (type-answer '*pane-flavor-text*))
                      "Type the name of a window flavor."))
      (*pane-flavor-text* "    Flavor" :string)
      ,@(cond ((not (si:flavor-defined-p flavor)) '("Define that flavor before you make the frame."))
              (*flavor-chosen-p* (flavor-lines flavor))))))

(defun ask-about-pane (*taken-names* *stored-panes*)
  "A pane as the user describes it."
  (let ((*pane* (make-pane :name (numbered-name "UNNAMED-PANE-NAME"
                                                (append *taken-names* (mapcar #'pane-name *stored-panes*)))))
        (*flavor-chosen-p* nil))
    (ask-questions "Specify Window Attributes" #'pane-lines)
    (setf (pane-options *pane*)
          (loop for (keyword value) on (pane-options *pane*) by #'cddr
                unless (eq value :default)
                  nconc (list keyword value)))
    *pane*))

(defun ask-about-panes (workspace stored-panes)
  "Highlights each pane of WORKSPACE in turn and asks about it. Returns the panes."
  (unwind-protect
      (loop for number below (length (layout-panes (send workspace :layout)))
            do (send workspace :set-current-pane number)
            collect (ask-about-pane (mapcar #'pane-name panes) stored-panes) into panes
            finally (return panes))
    (send workspace :set-current-pane nil)))
