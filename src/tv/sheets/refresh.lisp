;;; -*- Mode: Lisp; Package: TV; Base: 10 -*-
;;; A window's contents: saving them, and drawing them again.

(defun make-sheet-bit-array (window width height &rest options)
  "An array for BITBLT to and from WINDOW, at least WIDTH by HEIGHT. OPTIONS go to MAKE-ARRAY."
  (check-type window sheet)
  (let ((depth (sheet-bits-per-pixel window)))
    (apply #'make-array (list height (* (floor 32 depth) (ceiling (* width depth) 32)))
           :type (if (= depth 1) 'art-1b 'art-4b) options)))

(defun sheet-bits-per-pixel (sheet)
  "1 on a black-and-white screen, and 4 on the color screen."
  (send (sheet-get-screen sheet) :bits-per-pixel))

(defun sheet-make-pixels (sheet &optional (width (sheet-width sheet)) (height (sheet-height sheet)))
  "A blank array of the kind of pixels that SHEET has, by default of its size."
  (%make-bit-array width height (sheet-bits-per-pixel sheet)))

(defun sheet-suit-bit-array (sheet)
  "Replaces the bit-save array of SHEET if it has been moved to a screen with another kind of pixels."
  (when (and (sheet-bit-array sheet)
             (≠ (array-element-size (sheet-bit-array sheet)) (sheet-bits-per-pixel sheet)))
    (sheet-add-bit-array sheet)
    (sheet-redirect sheet)
    (send sheet :refresh)))

(defun sheet-add-bit-array (sheet)
  "Gives SHEET a blank bit-save array of its own size."
  (let ((array (sheet-make-pixels sheet)))
    (%draw-rectangle (sheet-width sheet) (sheet-height sheet) 0 0 (sheet-erase-aluf sheet) array)
    (setf (sheet-bit-array sheet) array
          (sheet-save-bits sheet) t)))

(defmethod (sheet :save-bits) ()
  save-bits)

(defmethod (essential-window :set-save-bits) (flag)
  (delaying-screen-management
    (lock-sheet (self)
      (cond ((and (null flag) bit-array)
             (unless exposed-p
               (sheet-deexpose-inferiors self))
             (without-interrupts
               (setq bit-array nil save-bits nil)
               (sheet-redirect self)))
            (bit-array)
            ((memq flag '(nil :delayed)) (setq save-bits flag))
            (t (without-interrupts
                 (sheet-add-bit-array self)
                 (sheet-redirect self))
               (unless exposed-p
                 (send self :refresh)))))
    (screen-manage-queue superior)))

(defmethod (sheet :around :refresh) (continuation mapping arguments &rest ignore)
  (setq restored-bits-p nil)
  (delaying-screen-management
    (sheet-force-access (self)
      (lexpr-funcall-with-mapping-table continuation mapping arguments))
    (sheet-note-contents-changed self)))

(defmethod (sheet :refresh) (&optional (type :complete-redisplay))
  (setq restored-bits-p (and bit-array (neq type :complete-redisplay)))
  (cond ((not restored-bits-p)
         (sheet-dismiss-temporary-inferiors self #'sheet-exposed-p)
         (sheet-clear self t)
         (send self :refresh-margins)
         (dolist (inferior exposed-inferiors)
           (when (sheet-exposed-p inferior)
             (send inferior :refresh)))
         (sheet-expose-inferiors self)
         (when inferiors
           (screen-manage-queue self)))
        ((neq type :use-old-bits)
         (sheet-erase-margins self)
         (send self :refresh-margins))
        (exposed-p
         (prepare-sheet (self)
           (%transfer-pixels alu-seta width height bit-array 0 0 self 0 0)))))

(defun sheet-erase-margins (sheet)
  "Erases everything outside SHEET's inside."
  (prepare-sheet (sheet)
    (dolist (part (rectangles-without (list (sheet-rectangle sheet sheet)) (sheet-inside-rectangle sheet)))
      (fill-rectangle part (sheet-erase-aluf sheet) sheet))))

(defmethod (sheet :around :refresh-margins) (continuation mapping arguments)
  (sheet-force-access (self)
    (lexpr-funcall-with-mapping-table continuation mapping arguments)))

;;; Each margin item draws itself in an :AFTER daemon.
(defmethod (sheet :refresh-margins) ()
  nil)

(defmethod (sheet :reverse-video-p) ()
  (eql char-aluf alu-andca))

(defmethod (sheet :set-reverse-video-p) (on)
  (unless (eq (not on) (not (send self :reverse-video-p)))
    (lock-sheet (self)
      (sheet-force-access (self)
        (prepare-sheet (self)
          (dolist (part (rectangles-without (list (sheet-rectangle self self)) (sheet-inside-rectangle self)))
            (fill-rectangle part alu-xor self))
          (dolist (part (sheet-unclaimed-areas self))
            (fill-rectangle part alu-xor self))))
      (setq char-aluf (if on alu-andca alu-ior)
            erase-aluf (if on alu-ior alu-andca)))
    (sheet-note-contents-changed self)))
