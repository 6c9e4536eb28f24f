;;; -*- Mode: Lisp; Package: TV; Base: 10 -*-
;;; Menus that report choices as input, and menus that compute their items when they are used.

(defflavor command-menu-mixin ((io-buffer nil)) ()
  (:required-flavors basic-menu)
  (:settable-instance-variables io-buffer)
  (:documentation "Puts (:MENU item button-mask menu) in an input buffer when an item is clicked on."))

(defmethod (command-menu-mixin :after :init) (ignore)
  (unless io-buffer
    (setq io-buffer (make-default-io-buffer))))

(defmethod (command-menu-mixin :report-choice) (item buttons)
  (unless (io-buffer-put io-buffer (list :menu item buttons self) t)
    (send self :beep)))

(defmethod (command-menu-mixin :after :mouse-buttons-on-item) (buttons)
  (when chosen-item
    (send self :report-choice (shiftf chosen-item nil) buttons)))

(defflavor command-menu () (command-menu-mixin menu)
  (:documentation "A menu that stays up and sends its choices as blips."))

(defflavor command-menu-pane () (command-menu)
  (:documentation "A command menu for a frame."))

(defflavor command-menu-abort-on-deexpose-mixin () ()
  (:required-flavors command-menu-mixin)
  (:documentation "Deexposing the menu counts as a click on its item named Abort."))

(defmethod (command-menu-abort-on-deexpose-mixin :before :deexpose) (&rest ignore)
  (when (and exposed-p (not shaping-p))
    (loop for item in item-list
          when (and item (string-equal (menu-item-string item) "Abort"))
            return (send self :report-choice item 1))))

;;; Dynamic item lists

(defflavor abstract-dynamic-item-list-mixin () ()
  (:required-flavors basic-menu)
  (:required-methods :update-item-list)
  (:documentation "Sends :UPDATE-ITEM-LIST to the menu whenever it is about to be used."))

(defmacro update-item-list-before (&rest operations)
  `(progn ,@(loop for operation in operations
                  collect `(defmethod (abstract-dynamic-item-list-mixin :before ,operation) (&rest ignore)
                             (unless shaping-p
                               (send self :update-item-list))))))

(update-item-list-before :choose :expose :expose-near :center-around :move-near-window :size :pane-size)

(defflavor dynamic-item-list-mixin ((item-list-pointer nil)) (abstract-dynamic-item-list-mixin)
  :settable-instance-variables
  (:documentation "Takes the menu's items from the value of the form ITEM-LIST-POINTER."))

(defmethod (dynamic-item-list-mixin :after :init) (ignore)
  (send self :update-item-list))

(defmethod (dynamic-item-list-mixin :update-item-list) ()
  (when item-list-pointer
    (let ((items (eval item-list-pointer)))
      (unless (equal items (mapcar #'menu-cell-item cells))
        (send self :set-item-list items)))))

(defflavor dynamic-multicolumn-mixin ((column-spec-list nil)) (abstract-dynamic-item-list-mixin)
  :settable-instance-variables
  (:documentation "Gives the menu a column for each (heading item-list-form modifier...) of COLUMN-SPEC-LIST."))

(defmethod (dynamic-multicolumn-mixin :after :init) (ignore)
  (send self :update-item-list))

(defmethod (dynamic-multicolumn-mixin :update-item-list) ()
  (let* ((lists (loop for (heading form . modifiers) in column-spec-list
                      collect (cons `(,heading :no-select nil ,@modifiers) (remq nil (eval form)))))
         (items (loop for row below (or (loop for list in lists maximize (length list)) 0)
                      nconc (loop for list in lists collect (or (nth row list) '("" :no-select nil))))))
    (unless (equal items item-list)
      (setf (first geometry) (max 1 (length lists)))
      (send self :set-item-list items))))

(defflavor dynamic-momentary-menu () (dynamic-item-list-mixin momentary-menu)
  (:documentation "A pop-up menu with computed items."))

(defflavor dynamic-momentary-window-hacking-menu () (dynamic-item-list-mixin momentary-window-hacking-menu)
  (:documentation "A pop-up menu with computed items that can act on the window under it."))

(defflavor dynamic-temporary-menu () (dynamic-item-list-mixin temporary-menu)
  (:documentation "A temporary menu with computed items."))

(defflavor dynamic-temporary-command-menu () (dynamic-item-list-mixin temporary-window-mixin command-menu)
  (:documentation "A temporary command menu with computed items."))

(defflavor dynamic-temporary-abort-on-deexpose-command-menu ()
           (command-menu-abort-on-deexpose-mixin dynamic-temporary-command-menu)
  (:documentation "A temporary command menu with computed items, which chooses Abort when it is deexposed."))

(defflavor dynamic-multicolumn-momentary-menu () (dynamic-multicolumn-mixin momentary-menu)
  (:documentation "A pop-up menu with computed columns."))

(defflavor dynamic-multicolumn-momentary-window-hacking-menu ()
           (dynamic-multicolumn-mixin momentary-window-hacking-menu)
  (:documentation "A pop-up menu with computed columns, such as the System menu."))
