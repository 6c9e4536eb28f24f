;;; -*- Mode: Lisp; Package: TV; Base: 10 -*-
;;; Moving and reshaping windows.

(defmethod (sheet :compute-margins) (left top right bottom)
  (values left top right bottom))

(defun sheet-wanted-margins (sheet)
  "The four margins that SHEET's margin items ask for at its present size, and how much INTEGRAL-P adds below."
  (multiple-value-bind (left top right bottom) (send sheet :compute-margins 0 0 0 0)
    (let ((padding (if (sheet-integral-p sheet)
                       (remainder (max 0 (- (sheet-height sheet) top bottom)) (sheet-line-height sheet))
                       0)))
      (values left top right (+ bottom padding) padding))))

(defun sheet-install-margins (sheet)
  "Gives SHEET the margins that its margin items ask for."
  (setf (values (sheet-left-margin-size sheet) (sheet-top-margin-size sheet)
                (sheet-right-margin-size sheet) (sheet-bottom-margin-size sheet) (sheet-integral-padding sheet))
        (sheet-wanted-margins sheet)))

(defmethod (essential-set-edges :redefine-margins) ()
  (multiple-value-bind (left top right bottom padding) (sheet-wanted-margins self)
    (cond ((equal (list left top right bottom) (multiple-value-list (send self :margins)))
           (setq integral-padding padding
                 restored-bits-p t))
          (t (send self :change-of-size-or-margins
                   :left-margin-size left :top-margin-size top :right-margin-size right :bottom-margin-size bottom)
             (setq restored-bits-p nil)))))

(defun sheet-edges-problem (window left top right bottom)
  "A sentence that says why WINDOW cannot have these edges, or NIL if it can."
  (let ((edges (list left top right bottom)))
    (cond ((not (every edges #'integerp)) (format nil "The edges ~S are not all integers." edges))
          ((or (< (- right left) (sheet-margin-width window)) (< (- bottom top) (sheet-margin-height window)))
           (format nil "A size of ~D by ~D leaves no room for the margins, which take ~D by ~D."
                   (- right left) (- bottom top) (sheet-margin-width window) (sheet-margin-height window)))
          ((> (max (- right left) (- bottom top)) 16384)
           (format nil "A size of ~D by ~D is beyond the limit of 16384 pixels a side." (- right left) (- bottom top)))
          ((and (sheet-exposable-p window)
                (not (rectangle-within-p edges (sheet-inside-rectangle (sheet-superior window)))))
           (format nil "An exposed window's edges must be within its superior's inside ~S, and ~S are not."
                   (sheet-inside-rectangle (sheet-superior window)) edges)))))

(defmethod (essential-set-edges :around :set-edges) (continuation mapping arguments &rest edges)
  (let ((answer (if (eq self *unasked-sheet*)
                    '(t)
                    (multiple-value-list (lexpr-send superior :inferior-set-edges self edges)))))
    (if (first answer)
        (delaying-screen-management
          (lexpr-funcall-with-mapping-table continuation mapping arguments))
        (values-list (rest answer)))))

(defmethod (essential-set-edges :set-edges) (left top right bottom &optional option)
  (let ((problem (sheet-edges-problem self left top right bottom)))
    (cond ((eq option :verify) (if problem (values nil problem) t))
          (problem (ferror nil "The edges of ~S cannot be set. ~A" self problem))
          (t (cond ((not (and (= width (- right left)) (= height (- bottom top))))
                    (send self :change-of-size-or-margins
                          :left left :top top :width (- right left) :height (- bottom top)))
                   ((not (and (= x-offset left) (= y-offset top)))
                    (sheet-move self left top)))
             (sheet-note-new-edges self)
             t))))

(defun sheet-covers-screen-p (window)
  "True if WINDOW's superior is a screen, and WINDOW has just the edges of its inside."
  (let ((superior (sheet-superior window)))
    (and (null (sheet-superior superior)) (equal (sheet-rectangle window) (sheet-inside-rectangle superior)))))

(defun sheet-note-new-edges (window)
  "Does what is due after WINDOW's edges have been set."
  (setf (sheet-fills-screen-p window) (sheet-covers-screen-p window))
  (when (sheet-active-p window)
    (sheet-layout-changed (sheet-superior window))))

(defun sheet-move (window left top)
  "Puts WINDOW's corner at (LEFT, TOP). Its contents go along even if it does not save its bits."
  (let ((save-bits (sheet-save-bits window)))
    (unwind-protect
        (call-with-sheet-deexposed window
                                   #'(lambda ()
                                       (setf (sheet-x-offset window) left
                                             (sheet-y-offset window) top))
                                   :force)
      (when (and (null save-bits) (sheet-bit-array window))
        (send window :set-save-bits nil)))))

(defmethod (essential-set-edges :around :change-of-size-or-margins) (continuation mapping arguments &rest ignore)
  (with-sheet-deexposed (self)
    (lexpr-funcall-with-mapping-table continuation mapping arguments)
    (when screen-array
      (send self :refresh :size-changed))))

(defmethod (essential-set-edges :change-of-size-or-margins) (&rest options)
  (sheet-deexpose-inferiors self :clean)
  (without-interrupts
    (when screen-array
      (sheet-erase-vacated-areas self (list (sheet-inside-rectangle self))))
    (let ((old-bits bit-array)
          (old-inside (sheet-inside-rectangle self))
          (x (- cursor-x left-margin-size))
          (y (- cursor-y top-margin-size)))
      (setq x-offset (getf options :left x-offset)
            y-offset (getf options :top y-offset)
            width (getf options :width width)
            height (getf options :height height))
      ;; Or exposing it again would stretch it back over the screen.
      (setq fills-screen-p (sheet-covers-screen-p self))
      (sheet-install-margins self)
      ;; If the cursor's line would be cut off, the text moves up to keep it in sight.
      (let ((shift (max 0 (- y (sheet-last-line-y self)))))
        (when old-bits
          (sheet-add-bit-array self)
          (sheet-redirect self)
          (sheet-copy-inside self old-bits old-inside shift))
        (sheet-set-cursorpos self x (- y shift))
        (sheet-reset-more self))))
  (dolist (inferior exposed-inferiors)
    (unless (sheet-fits-p inferior)
      (send-unasked inferior :deexpose)))
  (when screen-array
    (sheet-expose-inferiors self))
  (screen-manage-queue self))

(defun sheet-copy-inside (sheet array rectangle shift)
  "Fills SHEET's inside from RECTANGLE of ARRAY, leaving out the first SHIFT rows."
  (%transfer-pixels alu-seta
                    (max 0 (- (third rectangle) (first rectangle)))
                    (max 0 (- (fourth rectangle) (second rectangle) shift))
                    array (first rectangle) (+ (second rectangle) shift) sheet 0 0 t))

(defmethod (essential-set-edges :set-size) (new-width new-height &optional option)
  (send self :set-edges x-offset y-offset (+ x-offset new-width) (+ y-offset new-height) option))

(defmethod (essential-set-edges :set-inside-size) (new-width new-height &optional option)
  (send self :set-size (+ new-width (sheet-margin-width self)) (+ new-height (sheet-margin-height self)) option))

(defmethod (essential-set-edges :set-position) (x y &optional option)
  (send self :set-edges x y (+ x width) (+ y height) option))

(defun sheet-character-width (sheet spec)
  "The inside width for SPEC, a number of characters or a string, in SHEET's first font."
  (if (stringp spec)
      (nth-value 2 (sheet-string-length sheet spec 0 nil nil (aref (sheet-font-map sheet) 0)))
      (* spec (sheet-char-width sheet))))

(defun sheet-character-height (sheet spec)
  "The inside height for SPEC, a number of lines or a string."
  (* (if (stringp spec) (string-line-count spec) spec) (sheet-line-height sheet)))

(defmethod (essential-set-edges :set-size-in-characters) (width-spec height-spec &optional option)
  (send self :set-inside-size (sheet-character-width self width-spec) (sheet-character-height self height-spec) option))

;;; Placing a window near something

(defun sheet-nearest-position (window x y)
  "The position nearest (X, Y) at which WINDOW is within its superior's inside."
  (let ((superior (sheet-superior window)))
    (values (clamp (sheet-inside-left superior) x (- (sheet-inside-right superior) (sheet-width window)))
            (clamp (sheet-inside-top superior) y (- (sheet-inside-bottom superior) (sheet-height window))))))

(defmethod (essential-set-edges :center-around) (x y)
  (multiple-value-bind (left top) (sheet-nearest-position self (- x (floor width 2)) (- y (floor height 2)))
    (send self :set-position left top)))

(defun sheet-move-beside (window rectangle)
  "Puts WINDOW below RECTANGLE of its superior, or above or beside it if that is where there is room."
  (loop with (left top right bottom) = rectangle
        with (width height) = (list (sheet-width window) (sheet-height window))
        with (middle-x middle-y) = (list (floor (- (+ left right) width) 2) (floor (- (+ top bottom) height) 2))
        for (x y) in `((,middle-x ,bottom) (,middle-x ,(- top height)) (,right ,middle-y) (,(- left width) ,middle-y)
                       (,middle-x ,middle-y))
        do (multiple-value-bind (new-x new-y) (sheet-nearest-position window x y)
             (send window :set-position new-x new-y))
        while (rectangles-overlap-p (sheet-rectangle window) rectangle)))

(defun windows-bounding-rectangle (windows sheet)
  "The smallest rectangle, from SHEET's corner, that holds all of WINDOWS."
  (multiple-value-bind (x y) (sheet-calculate-offsets sheet nil)
    (loop for window in windows
          for edges = (sheet-rectangle window nil)
          collect (first edges) into lefts
          collect (second edges) into tops
          collect (third edges) into rights
          collect (fourth edges) into bottoms
          finally (return (list (- (apply #'min lefts) x) (- (apply #'min tops) y)
                                (- (apply #'max rights) x) (- (apply #'max bottoms) y))))))

(defun expose-window-near (window mode &optional (warp-mouse-p t) (expose-p t))
  "Moves WINDOW as MODE says and exposes it, unless it is exposed already.
MODE is (:POINT x y), (:MOUSE), (:RECTANGLE left top right bottom) or (:WINDOW window...)."
  (unless (sheet-exposed-p window)
    (delaying-screen-management
      (ecase (first mode)
        (:point (send window :center-around (second mode) (third mode)))
        (:mouse (multiple-value-bind (x y) (mouse-position-in (sheet-superior window))
                  (send window :center-around x y)))
        (:rectangle (sheet-move-beside window (rest mode)))
        (:window (sheet-move-beside window (windows-bounding-rectangle (rest mode) (sheet-superior window)))))
      ;; The mouse goes first, so that a window that vanishes when the mouse leaves never finds it outside.
      (when (and warp-mouse-p (neq (first mode) :point))
        (send window :set-mouse-position (floor (sheet-width window) 2) (floor (sheet-height window) 2)))
      (when expose-p
        (send window :expose)))))

(defmethod (essential-set-edges :expose-near) (mode &optional (warp-mouse-p t))
  (expose-window-near self mode warp-mouse-p))
