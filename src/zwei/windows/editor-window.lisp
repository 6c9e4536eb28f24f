;;; -*- Mode: Lisp; Package: ZWEI; Base: 10 -*-
;;; A window that shows an interval, with its own point and mark.

(defvariable *center-fraction* 0.5 :number
  "How far down the window point is put when it is centered.")
(defvariable *min-reset-fraction* 0.2 :number
  "How far down the window point is put when it has moved just off the top.")
(defvariable *max-reset-fraction* 0.8 :number
  "How far down the window point is put when it has moved just off the bottom.")
(defvariable *truncate-lines* nil :boolean
  "Whether a long line is cut off at the window's edge, which then scrolls sideways, rather than continued.")
(defvariable *tab-blinker-flag* t :boolean
  "Whether the cursor is only as wide as a space when it is on a tab.")

(defvar *typeout-item-types* nil "What clicks do to the mouse-sensitive items in the editor's typeout.")

(defflavor basic-editor-window
        ((interval (make-interval))
         (comtab nil)                           ;NIL means the editor's.
         (editor nil)
         (mark-p nil)                           ;Whether there is a region.
         (i-beam nil)
         point mark view paren-blinker)
        (tv:window)
  (:initable-instance-variables interval comtab)
  (:settable-instance-variables comtab editor)
  (:gettable-instance-variables interval point mark)
  (:outside-accessible-instance-variables interval point mark mark-p view)
  (:accessor-prefix window-)
  (:default-init-plist :label nil :more-p t :blinker-deselected-visibility :on)
  (:documentation "Shows an interval, and passes keys and clicks to the command loop of its editor."))

(defmethod (basic-editor-window :before :init) (ignore)
  (setq point (copy-bp (first-bp interval) :normal)
        mark (copy-bp point :normal)
        view (%make-view interval)))

(defmethod (basic-editor-window :after :init) (ignore)
  (setq paren-blinker (tv:make-blinker self 'tv:character-blinker :font (font-named :cptfont) :character #/(
                                       :visibility nil :deselected-visibility :off)))

(defmethod (basic-editor-window :before :kill) ()
  (send self :set-interval (make-interval)))

(defsubst point ()
  "Where editing happens in the current window. Move it with MOVE-BP."
  (window-point *window*))

(defsubst mark ()
  "The other end of the region in the current window."
  (window-mark *window*))

(defmethod (basic-editor-window :set-interval) (new-interval)
  "Shows another interval, as it was when a window last left it."
  (unless (eq new-interval interval)
    (send self :save-places)
    (destructuring-bind (old-point old-mark old-top) (send new-interval :saved-places)
      (without-interrupts
        (setq interval new-interval
              mark-p nil)
        (move-bp point old-point)
        (move-bp mark old-mark)
        (%view-show view old-top)))
    (when (eq self *window*)
      (make-interval-current interval))))

(defmethod (basic-editor-window :save-places) ()
  (mapc #'move-bp (send interval :saved-places) (list point mark (window-top-bp self))))

(defmethod (basic-editor-window :interval-string) ()
  (send interval :string))

(defmethod (basic-editor-window :set-interval-string) (string)
  (setq mark-p nil)
  (send interval :set-string string)
  (send self :redisplay))

;;; Rows

(defun window-rows (window)
  "How many rows of text WINDOW has room for; also their height, and that of their characters."
  (%fit-view (window-view window) (tv:sheet-inside-width window) (tv:sheet-inside-height window)))

(defun window-extent (window)
  "Bps at the start of the first and the last row of WINDOW, and whether there is text below it."
  (window-rows window)
  (%view-extent (window-view window)))

(defun window-top-bp (window)
  (values (window-extent window)))

(defun bp-visible-p (window bp)
  "If BP shows in WINDOW, its x and y there and the width of its character."
  (window-rows window)
  (%view-locate (window-view window) bp))

(defun bp-row (window bp)
  "The row of WINDOW that shows BP, or NIL."
  (let ((y (nth-value 1 (bp-visible-p window bp))))
    (and y (values (floor y (nth-value 1 (window-rows window)))))))

(defun row-bp (window row)
  "The start of a row of WINDOW."
  (%view-bp (window-view window) 0 (* row (nth-value 1 (window-rows window)))))

(defun window-bp-at (window x y)
  "The place nearest to a point of WINDOW, given relative to its outside."
  (%view-bp (window-view window) (- x (tv:sheet-inside-left window)) (- y (tv:sheet-inside-top window))))

(defun place-in-window (window bp row)
  "Scrolls WINDOW to put BP in ROW: a number from the top, a negative one from the bottom, or a fraction."
  (let ((rows (window-rows window)))
    (%view-place (window-view window) bp
                 (max 0 (min (1- rows) (cond ((not (fixp row)) (fix (* row rows)))
                                             ((minusp row) (+ rows row))
                                             (t row)))))))

(defun keep-point-in-window (window)
  "After scrolling, moves point to the nearest row that still shows."
  (let ((point (window-point window)))
    (unless (bp-visible-p window point)
      (multiple-value-bind (top bottom) (window-extent window)
        (move-bp point (if (bp-< point top) top bottom))))))

(defun scroll-window (window rows)
  "Moves the text of WINDOW up by ROWS."
  (window-rows window)
  (%view-scroll (window-view window) rows)
  (keep-point-in-window window))

(defun bring-point-into-window (window)
  (let ((point (window-point window)))
    (window-rows window)
    (%view-follow (window-view window) point)
    (unless (bp-visible-p window point)
      (multiple-value-bind (top bottom) (window-extent window)
        (place-in-window window point
                         (cond ((bp-= (next-line-bp point) top) *min-reset-fraction*)
                               ((bp-= (next-line-bp bottom) (beg-line point)) *max-reset-fraction*)
                               (t *center-fraction*)))))))

;;; Redisplay

(defmethod (basic-editor-window :redisplay) ()
  "Brings the window up to date, drawing only what has changed."
  (bring-point-into-window self)
  (when tv:exposed-p
    (send self :paint)))

(defmethod (basic-editor-window :paint) ()
  (tv:sheet-force-access (self)
    (tv:prepare-sheet (self)
      (bring-point-into-window self)
      (%paint-view view self (and mark-p *region-marking-mode* point) mark (send self :reverse-video-p))
      (multiple-value-bind (x y width) (bp-visible-p self point)
        (send self :set-cursorpos x y)
        (send (tv:sheet-following-blinker self) :set-size
              (if (and *tab-blinker-flag* (eq (bp-char point) #\tab)) (space-width interval) (max width 2))
              (nth-value 2 (window-rows self)))))))

(defmethod (basic-editor-window :after :refresh) (&rest ignore)
  (unless tv:restored-bits-p
    (%invalidate-view view))
  (send self :paint))

(defmethod (basic-editor-window :after :set-reverse-video-p) (ignore)
  (%invalidate-view view))

(defmethod (basic-editor-window :flash-parenthesis) (bp)
  "Makes the character after BP blink. NIL stops it."
  (multiple-value-bind (x y) (and bp (bp-visible-p self bp))
    (when (or x (send paren-blinker :visibility))
      (send paren-blinker :set-visibility nil))
    (when x
      (let* ((fonts (mapcar #'font-named (or (send interval :fonts) '(:cptfont))))
             (font (nth (min (bp-font bp) (1- (length fonts))) fonts)))
        (send paren-blinker :set-character (bp-char bp) font)
        (send paren-blinker :set-cursorpos
              x (+ y (loop for each in fonts maximize (tv:font-baseline each)) (- (tv:font-baseline font)))))
      (send paren-blinker :set-visibility :blink))))

(defmethod (basic-editor-window :show-i-beam) (bp)
  "Marks the place of BP with a blinking I. NIL takes that away."
  (multiple-value-bind (x y) (and bp (bp-visible-p self bp))
    (when (and x (null i-beam))
      (setq i-beam (tv:make-blinker self 'tv:ibeam-blinker :visibility nil :deselected-visibility nil)))
    (when x
      (send i-beam :set-cursorpos x y))
    (when i-beam
      (send i-beam :set-visibility (and x :blink)))))

;;; The mouse

(defmethod (basic-editor-window :mouse-click) (click x y)
  (if (or (null editor) (send editor :self-or-substitute-selected-p))
      (send self :force-kbd-input (list :mouse-button click self x y))
    (tv:mouse-select editor))
  t)

(defmethod (basic-editor-window :who-line-documentation-string) ()
  "L: Move point, or drag a region.  L2: Mouse to point.  M: Mark thing.  M2: Save, kill, yank.  R: Menu.")
