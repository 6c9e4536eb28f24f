;;; -*- Mode: Lisp; Package: TV; Base: 10 -*-
;;; The System menu, which two clicks of the right button bring up anywhere.

(defvar *system-menu-windows-column*
  '(("Create" :funcall system-menu-create :documentation "Make a new window, and point at its corners.")
    ("Select" :funcall system-menu-select :documentation "Select a window from a list of them all.")
    ("Split Screen" :funcall split-screen :documentation "Divide the screen among several windows.")
    ("Layouts" :funcall choose-layout :documentation "Save the arrangement of the screen, or go back to one.")
          ("Edit Screen" :buttons ((nil :funcall edit-screen) (nil :funcall edit-screen)
                                   (nil :window-op edit-chosen-superior))
           :documentation "L: Move, reshape, bury or kill windows by pointing at them.  R: Do so to a frame's panes.")
          ("Set Mouse Screen" :funcall choose-mouse-screen :documentation "Take the mouse to the other screen.")
          ("Color Screen" :funcall toggle-color-screen :documentation "Show the color screen, or put it away.")
          ("Emergency Break" :funcall kbd-use-cold-load-stream
           :documentation "Enter a breakpoint that does without windows."))
  "The items of the System menu's first column.")

(defvar *system-menu-this-window-column*
  (loop for (name command documentation)
            in '(("Move" move-window "Move the window under this menu.")
                 ("Reshape" reshape-window "Point at new corners for the window under this menu.")
                 ("Expand" expand-window "Make the window under this menu fill the room around it.")
                 ("Attributes" edit-window-attributes "See and change the attributes of the window under this menu.")
                 ("Refresh" refresh-window "Redraw the window under this menu.")
                 ("Bury" bury-window "Put the window under this menu beneath all the others.")
                 ("Kill" kill-window "Get rid of the window under this menu, after asking.")
                 ("Reset" reset-window-process "Restart the process of the window under this menu, after asking.")
                 ("Arrest" arrest-window-process "Stop the process of the window under this menu.")
                 ("Un-Arrest" unarrest-window-process "Let the process of the window under this menu run again."))
        collect (let ((command command))
                  (list name :window-op #'(lambda (place) (call-on-top-window command (first place)))
                        :documentation documentation)))
  "The items of the System menu's second column, which act on the window under the mouse.")

(defvar *system-menu-programs-column*
  '(("Lisp" :eval (select-or-create-window-of-flavor 'lisp-listener) :documentation "Select a Lisp listener."))
  "The items of the System menu's third column.")

(defvar default-window-types-item-list
  '(("Lisp" :value lisp-listener :documentation "A window that reads, evaluates and prints Lisp forms.")
    ("Any" :value t :documentation "Type the name of any flavor of window."))
  "The kinds of window that Create offers.  An item's value is a flavor, a form that gives one, or T to ask.")

(defun add-named-menu-item (item items after)
  "ITEMS with ITEM, in place of any other of its name. It goes on top if AFTER is T, or after the item so named."
  (let* ((others (remq (ass #'string-equal (car item) items) items))
         (following (cond ((eq after t) others)
                          (after (cdr (memq (ass #'string-equal after others) others))))))
    (append (ldiff others following) (list item) following)))

(defun add-to-system-menu-programs-column (name form documentation &optional after)
  "Gives the System menu an item NAME that evaluates FORM.
AFTER is the name of the item that it follows, T for the top, or NIL for the bottom."
  (setq *system-menu-programs-column*
        (add-named-menu-item (list name :eval form :documentation documentation) *system-menu-programs-column* after))
  name)

(defun add-to-system-menu-create-menu (name flavor documentation &optional after)
  "Offers windows of FLAVOR, under NAME, in Create and Split Screen. By default it goes just above Any."
  (setq default-window-types-item-list
        (add-named-menu-item (list name :value flavor :documentation documentation) default-window-types-item-list
                             (or after (caadr (reverse default-window-types-item-list)))))
  name)

(defwindow-resource system-menu ()
  :make-window (dynamic-multicolumn-momentary-window-hacking-menu
                 :column-spec-list '(("Windows" *system-menu-windows-column* :font fonts:hl12i)
                                     ("This window" *system-menu-this-window-column* :font fonts:hl12i)
                                     ("Programs" *system-menu-programs-column* :font fonts:hl12i)))
  :initial-copies 0)

(defun call-system-menu (superior)
  (using-resource (menu system-menu superior)
    (send menu :choose)))

(setq *system-menu-function* 'call-system-menu)

(defun toggle-color-screen ()
  "Exposes the color screen, or deexposes it if it is exposed."
  (send color:color-screen (if (sheet-exposed-p color:color-screen) :deexpose :expose)))

(defun choose-mouse-screen ()
  "Takes the mouse from the main screen to the color screen, which it exposes, or back."
  (send color:color-screen :expose)
  (kbd-next-mouse-screen))

;;; Select and Create

(defun system-menu-select ()
  (let ((window (menu-choose (or (loop for screen in all-the-screens append (send screen :selectable-windows))
                                 '(("There are no windows" :no-select nil)))
                             "Select which window?")))
    (when window
      (send window :mouse-select))))

(defmethod (sheet :pane-types-alist) ()
  default-window-types-item-list)

(defun confirm-variable-values (variables label &rest options)
  "Lets the user change VARIABLES. True after Do It, NIL after Abort."
  (catch 'not-confirmed
    (apply #'choose-variable-values variables :label label
           :margin-choices '("Do It" ("Abort" (throw 'not-confirmed nil))) options)
    t))

(defun ask-window-flavor ()
  (let ((flavor 'window))
    (when (confirm-variable-values `((,(locf flavor) "Flavor of window" :sexp)) "Create a window" :extra-width 30)
      (cond ((and (symbolp flavor) (si:flavor-defined-p flavor) (si:flavor-subtypep flavor 'essential-window))
             flavor)
            (t (notify nil "~S is not a flavor of window." flavor)
               nil)))))

(defun window-type-flavor (type)
  "The flavor that TYPE, the value of an item of TV:DEFAULT-WINDOW-TYPES-ITEM-LIST, stands for."
  (when (consp type)
    (setq type (eval type)))
  (if (eq type t) (ask-window-flavor) type))

(defconst *least-window-width* 100)
(defconst *least-window-height* 60)

(defun system-menu-create (&optional (superior mouse-sheet))
  (let* ((flavor (window-type-flavor (menu-choose (send superior :pane-types-alist) "Create which kind?")))
         (edges (and flavor
                     (multiple-value-list (mouse-specify-rectangle nil nil nil nil superior
                                                                   *least-window-width* *least-window-height* t)))))
    (when (car edges)
      (reporting-errors ("Create")
        (show-window (make-instance flavor :superior superior :edges edges))))))

(defun show-window (window)
  "Selects WINDOW if it can be selected, or else exposes it."
  (send window (if (selectable-pane-p window) :select :expose)))
