;;; -*- Mode: Lisp; Package: TV; Base: 10 -*-
;;; Making a window from its init options.

(defun make-window (flavor-name &rest options)
  "Makes a window. The same as MAKE-INSTANCE."
  (apply #'make-instance flavor-name options))

(deff window-create 'make-window)

(defun default-window-name (flavor-name)
  "A new name such as /"Lisp Listener 2/"."
  (format nil "~A ~D"
          (string-capitalize-words (string flavor-name))
          (without-interrupts (incf (get flavor-name 'window-count 0)))))

(defun edges-from-options (sheet options)
  "OPTIONS, a property list, with any :EDGES-FROM turned into plainer options."
  (let ((source (getf options :edges-from)))
    (append (cond ((null source) nil)
                  ((consp source) (list :edges source))
                  ((stringp source) (list :character-width source :character-height source))
                  ((eq source :mouse)
                   (list :edges (multiple-value-list
                                  (mouse-specify-rectangle
                                    nil nil nil nil (sheet-superior sheet)
                                    (max (or (getf options :minimum-width) 0) (sheet-margin-width sheet))
                                    (max (or (getf options :minimum-height) 0) (sheet-margin-height sheet))))))
                  ((typep source 'sheet) (list :edges (sheet-rectangle source)))
                  (t (ferror nil "~S is not a list, a string, a window or :MOUSE, so it gives no edges." source)))
            options)))

(defun resolve-span (start end size default-start default-end)
  "The two edges along one axis, from whichever of START, END and SIZE are not NIL."
  (cond ((and start end) (values start end))
        ((and end size) (values (- end size) end))
        (size (values (or start default-start) (+ (or start default-start) size)))
        (t (values (or start default-start) (or end default-end)))))

(defun initial-span (sheet options axis size)
  "The two edges that OPTIONS ask for along AXIS, 0 across and 1 down. SIZE, unless NIL, is the outside size."
  (flet ((option (keys &optional list-key (index axis))
           (or (getf options (nth axis keys)) (nth index (getf options list-key)))))
    (let* ((across-p (zerop axis))
           (limits (sheet-inside-rectangle (sheet-superior sheet)))
           (text (option '(:character-width :character-height)))
           (inside (or (option '(:inside-width :inside-height) :inside-size)
                       (and text (if across-p (sheet-character-width sheet text) (sheet-character-height sheet text)))))
           (margins (if across-p (sheet-margin-width sheet) (sheet-margin-height sheet))))
      (resolve-span (or (option '(:left :top) :edges) (option '(:x :y) :position))
                    (option '(:right :bottom) :edges (+ axis 2))
                    (or size (option '(:width :height) :size) (and inside (+ inside margins)))
                    (nth axis limits) (nth (+ axis 2) limits)))))

(defun sheet-initialize-edges (window options)
  "Gives a new window its position, size and margins."
  (let ((superior (sheet-superior window))
        (given-width (sheet-width window))
        (given-height (sheet-height window)))
    ;; The size may depend on the margins, and margin items look at the size, so they first see the superior's.
    (setf (sheet-width window) (sheet-inside-width superior)
          (sheet-height window) (sheet-inside-height superior))
    (sheet-install-margins window)
    (setq options (edges-from-options window options))
    (multiple-value-bind (left right top bottom)
        (multiple-value-call #'values
                             (initial-span window options 0 given-width) (initial-span window options 1 given-height))
      (let ((problem (sheet-edges-problem window left top right bottom)))
        (when problem
          (ferror nil "~S cannot be made. ~A" window problem)))
      (setf (sheet-x-offset window) left
            (sheet-y-offset window) top
            (sheet-width window) (- right left)
            (sheet-height window) (- bottom top)))
    (sheet-install-margins window)
    (sheet-note-new-edges window)))

(defmethod (essential-window :init) (plist)
  (let ((options (cdr plist)))
    (setq superior (or superior mouse-sheet)
          name (or name (default-window-name (type-of self))))
    (check-type superior sheet)
    (when (getf options :reverse-video-p)
      (setq char-aluf alu-andca
            erase-aluf alu-ior))
    (setq known-fonts (send (sheet-get-screen superior) :font-alist))
    (send self :install-font-map font-map)
    (sheet-initialize-edges self options)
    (when (and save-bits (neq save-bits :delayed))
      (sheet-add-bit-array self))
    (sheet-redirect self)
    (setq more-vpos (and (getf options :more-p t) 0))
    (sheet-home self)
    (when (getf options :blinker-p t)
      (let ((visibility (getf options :blinker-deselected-visibility :on)))
        (make-blinker self (or (getf options :blinker-flavor) 'rectangular-blinker)
                      :half-period 30           ;Each blink costs an idle host a frame.
                      :follow-p t :visibility visibility :deselected-visibility visibility)))))

;;; The window first shows itself once every daemon has had its say.
(defmethod (essential-window :around :init) (continuation mapping arguments plist)
  (delaying-screen-management
    (lexpr-funcall-with-mapping-table continuation mapping arguments)
    (when bit-array
      (send self :refresh))
    (when (get plist :activate-p)
      (send self :activate))
    (let ((expose-p (get plist :expose-p)))
      (cond ((eq expose-p t) (send self :expose))
            (expose-p (send self :expose expose-p))))))
