;;; -*- Mode: Lisp; Package: TV; Base: 10 -*-
;;; Typeout windows: they come down over their superior like a shade, as far as their output reaches.

(defvar *enable-typeout-window-borders* t "True to draw a line under the output of a typeout window.")

(defflavor basic-typeout-window
        ((bottom-reached nil)                   ;In outside coordinates; NIL while not active.
         (incomplete-p nil)
         (substituting-for nil)                 ;The ancestor whose selection substitute this is,
         (displaced-substitute nil)             ;and the substitute that it had before.
         (hidden-blinkers nil))                 ;Each (blinker . visibility), from the superior.
        ()
  (:required-flavors stream-mixin essential-window)
  (:gettable-instance-variables incomplete-p)
  (:default-init-plist :borders nil :label nil :deexposed-typeout-action '(:expose-for-typeout))
  (:documentation "A window that exposes itself when printed on, and covers only as much as it uses."))

(defmethod (basic-typeout-window :name-for-selection) ()
  nil)

(defmethod (basic-typeout-window :alias-for-selected-windows) ()
  (send superior :alias-for-selected-windows))

(defmethod (basic-typeout-window :more-p) ()
  (send superior :more-p))

(defmethod (basic-typeout-window :after :set-more-p) (more-p)
  (unless (eq more-p (send superior :more-p))
    (send superior :set-more-p more-p)))

(defmethod (basic-typeout-window :make-complete) ()
  (setq incomplete-p nil))

(defmethod (basic-typeout-window :make-incomplete) ()
  (setq incomplete-p t))

;;; Coming and going

(defun nearest-selection-ancestor (window)
  "The lowest ancestor of WINDOW that selecting its team would pass through."
  (loop with nearest = (send window :alias-for-selected-windows)
        for link = nearest then (send link :selection-substitute)
        while (and link (neq link window))
        when (sheet-me-or-my-kid-p window link) do (setq nearest link)
        finally (return nearest)))

(defmethod (basic-typeout-window :expose-for-typeout) ()
  (unless (sheet-screen-array superior)
    (process-wait "Output Hold" #'(lambda () (and (sheet-screen-array superior) (null (sheet-lock superior))))))
  (delaying-screen-management
    (send self :expose nil :noop)
    (unless bottom-reached
      (setq bottom-reached (sheet-inside-top))
      (send self :set-more-p (send superior :more-p))
      (send self :home-cursor)
      (send self :clear-eol)
      (setq substituting-for (nearest-selection-ancestor self)
            displaced-substitute (send substituting-for :selection-substitute))
      (send substituting-for :set-selection-substitute self)
      (send superior :send-if-handles :turn-off-blinkers-for-typeout)
      (setq hidden-blinkers (loop for blinker in (remq (send superior :send-if-handles :item-blinker)
                                                       (sheet-blinker-list superior))
                                  collect (cons blinker (send blinker :visibility))
                                  do (send blinker :set-visibility nil))))))

(defmethod (basic-typeout-window :before :deactivate) (&rest ignore)
  (loop for (blinker . visibility) in (shiftf hidden-blinkers nil)
        do (send blinker :set-visibility visibility))
  (when substituting-for
    (send (shiftf substituting-for nil) :remove-selection-substitute self
          (and (neq displaced-substitute self) displaced-substitute))))

;; The superior redraws what was covered, so the screen manager has nothing to erase.
(defmethod (basic-typeout-window :after :deactivate) (&rest ignore)
  (setq bottom-reached nil incomplete-p nil)
  (setf (sheet-vacated-areas superior) nil)
  (send self :home-cursor)
  (send self :send-if-handles :forget-items))

;;; The shade

(defmethod (basic-typeout-window :bottom-reached) ()
  (and bottom-reached (- (send self :lower-shade) top-margin-size)))

;; The next Return erases the line, as it lies in the first row of the next line of text.
(defmethod (basic-typeout-window :lower-shade) (&optional (bottom (+ cursor-y line-height)))
  (when (and bottom-reached (> (min bottom (sheet-inside-bottom)) bottom-reached))
    (setq bottom-reached (min bottom (sheet-inside-bottom)))
    (when (and *enable-typeout-window-borders* (< bottom-reached (sheet-inside-bottom)))
      (sheet-force-access (self)
        (fill-edges self char-aluf 0 bottom-reached width (1+ bottom-reached)))))
  bottom-reached)

(defmacro define-typeout-daemons (&rest operations)
  `(progn ,@(loop for operation in operations
                  collect `(defmethod (basic-typeout-window :after ,operation) (&rest ignore)
                             (setq incomplete-p t)
                             (send self :lower-shade)))))

(define-typeout-daemons :tyo :string-out :fat-string-out :line-out :fresh-line :string-out-centered
                        :display-lozenged-string :increment-cursorpos)

(defmethod (basic-typeout-window :before :home-down) ()
  (send self :set-cursorpos 0 (sheet-last-line-y self)))

(defmethod (basic-typeout-window :before :set-cursorpos) (&rest ignore)
  (unless bottom-reached
    (send self :expose-for-typeout)))

(defmethod (basic-typeout-window :after :set-cursorpos) (&rest ignore)
  (when (> (min (+ cursor-y line-height) (sheet-inside-bottom)) bottom-reached)
    (fill-edges self erase-aluf 0 bottom-reached width (min (+ cursor-y line-height) (sheet-inside-bottom)))
    (send self :lower-shade)))

(defmethod (basic-typeout-window :cover-superior) ()
  (when bottom-reached
    (when (< bottom-reached (sheet-inside-bottom))
      (fill-edges self erase-aluf 0 (min (max bottom-reached (+ cursor-y line-height)) (sheet-inside-bottom))
                  width (sheet-inside-bottom)))
    (setq incomplete-p t bottom-reached (sheet-inside-bottom))))

(defmethod (basic-typeout-window :after :clear-screen) ()
  (send self :cover-superior))

(defmethod (basic-typeout-window :after :clear-eof) ()
  (send self :cover-superior))

(defmethod (basic-typeout-window :before :end-of-page-exception) ()
  (when (and bottom-reached (plusp end-page-flag))
    (fill-edges self erase-aluf 0 (min cursor-y (sheet-inside-bottom)) width (sheet-inside-bottom))
    (send self :cover-superior)))

(defmethod (basic-typeout-window :after :refresh) (&rest ignore)
  (unless restored-bits-p
    (send self :cover-superior)))

;;; Below the shade, the mouse belongs to the superior

(defmethod (basic-typeout-window :mouse-beyond-shade-p) ()
  (>= (nth-value 1 (mouse-position-in self)) (or bottom-reached 0)))

(defmethod (basic-typeout-window :around :mouse-moves) (continuation ignore arguments x y)
  (apply continuation arguments)
  (cond ((send self :mouse-beyond-shade-p)
         (send superior :send-if-handles :turn-on-blinkers-for-typeout)
         (send superior :mouse-moves (+ x x-offset) (+ y y-offset)))
        (t (send superior :send-if-handles :turn-off-blinkers-for-typeout))))

(defmethod (basic-typeout-window :around :mouse-buttons) (continuation ignore arguments &rest ignore)
  (apply (if (send self :mouse-beyond-shade-p) superior continuation) arguments))

(defmethod (basic-typeout-window :around :who-line-documentation-string) (continuation ignore arguments)
  (apply (if (send self :mouse-beyond-shade-p) superior continuation) arguments))

(defflavor typeout-window () (basic-typeout-window notification-mixin window)
  (:documentation "The usual typeout window."))

(defflavor typeout-window-with-mouse-sensitive-items () (basic-mouse-sensitive-items typeout-window)
  (:documentation "A typeout window that also handles :ITEM."))
