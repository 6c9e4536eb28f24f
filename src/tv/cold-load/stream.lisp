;;; -*- Mode: Lisp; Package: TV; Base: 10 -*-
;;; The cold load stream draws straight on the display and reads straight from the keyboard.
;;; It sends no message to any window and takes no lock, so it works when the window system does not.

(defflavor cold-load-stream
        ((x 0)
         (y 0)
         (unread-lines 0)                       ;Typed out since the user last typed.
         (keys nil))                            ;Typed and not yet read.
        (cold-load-editing-mixin)
  (:documentation "The simplest of consoles: one font, wrapping to the top, and **MORE** after a screenful."))

(defconst cold-load-margin 2
  "How far the cold load stream's text is from the edges of the display.")

(defun cold-load-line-height ()
  "The distance between the cold load stream's lines."
  (+ 2 (font-char-height fonts:cptfont)))

(defun cold-load-size ()
  "The width of the cold load stream's page, and its number of lines."
  (multiple-value-bind (ignore width height) (%shown-memory)
    (values (- width (* 2 cold-load-margin))
            (floor (- height (* 2 cold-load-margin)) (cold-load-line-height)))))

(defun cold-load-fill (x y width alu &optional (height (cold-load-line-height)))
  "Fills a rectangle of the cold load stream's page."
  (%draw-rectangle width height (+ x cold-load-margin) (+ y cold-load-margin) alu (%shown-memory)))

;;; Output

(defmethod (cold-load-stream :tyo) (char)
  (let* ((code (ldb %%ch-char (char-int char)))
         (tab-width (* 8 (font-char-width fonts:cptfont)))
         (width (if (= code #\tab) (- tab-width (mod x tab-width)) (%character-width code fonts:cptfont))))
    (when (or (= code #\return) (> (+ x width) (cold-load-size)))
      (send self :new-line))
    (unless (= code #\return)
      (cold-load-fill x y width alu-andca)
      (unless (= code #\tab)
        (draw-char fonts:cptfont code (+ x cold-load-margin) (+ y cold-load-margin) alu-ior (%shown-memory)))
      (incf x width))
    char))

(defmethod (cold-load-stream :new-line) ()
  (let ((lines (nth-value 1 (cold-load-size))))
    (setq x 0
          y (* (cold-load-line-height) (mod (1+ (floor y (cold-load-line-height))) lines)))
    (send self :clear-eol)
    (when (and more-processing-global-enable (>= (incf unread-lines) (1- lines)))
      (send self :string-out "**MORE**")
      (send self :read-key)
      (setq x 0)
      (send self :clear-eol))))

(defmethod (cold-load-stream :string-out) (string &optional (start 0) end)
  (loop with string = (string string)
        for index from (or start 0) below (or end (string-length string))
        do (send self :tyo (aref string index))))

(defmethod (cold-load-stream :line-out) (string &optional (start 0) end)
  (send self :string-out string start end)
  (send self :new-line))

(defmethod (cold-load-stream :fresh-line) ()
  (if (zerop x)
      (send self :clear-eol)
    (send self :new-line)
    t))

(defmethod (cold-load-stream :clear-eol) ()
  (cold-load-fill x y (cold-load-size) alu-andca)
  nil)

(defmethod (cold-load-stream :clear-screen) ()
  (multiple-value-bind (array width height) (%shown-memory)
    (%draw-rectangle width height 0 0 alu-andca array))
  (send self :home-cursor))

(defmethod (cold-load-stream :clear-window) ()
  (send self :clear-screen))

(defmethod (cold-load-stream :home-cursor) ()
  (setq x 0 y 0 unread-lines 0))

(defmethod (cold-load-stream :read-cursorpos) (&optional (unit :pixel))
  (ecase unit
    (:pixel (values x y))
    (:character (values (ceiling x (font-char-width fonts:cptfont)) (floor y (cold-load-line-height))))))

(defmethod (cold-load-stream :set-cursorpos) (new-x new-y &optional (unit :pixel))
  (setq x (sheet-pixels new-x unit (font-char-width fonts:cptfont))
        y (sheet-pixels new-y unit (cold-load-line-height))))

(defmethod (cold-load-stream :size-in-characters) ()
  (multiple-value-bind (width lines) (cold-load-size)
    (values (floor width (font-char-width fonts:cptfont)) lines)))

(defmethod (cold-load-stream :beep) (&optional ignore)
  (%beep beep-wavelength beep-duration)
  nil)

(defmethod (cold-load-stream :characters) () t)
(defmethod (cold-load-stream :direction) () :bidirectional)

;;; Output appears at once and the stream stays open, so these have nothing to do.
(defmethod (cold-load-stream :force-output) () nil)
(defmethod (cold-load-stream :finish) () nil)
(defmethod (cold-load-stream :clear-output) () nil)
(defmethod (cold-load-stream :close) (&rest ignore) nil)

;;; Input. The keyboard process passes keys on if it can; otherwise the reader takes them itself.

(defmethod (cold-load-stream :take-key) (char)
  (let ((asynchronous (assq char kbd-standard-asynchronous-characters)))
    (if asynchronous
        (send *cold-load-reader* :interrupt (fourth asynchronous) char)
      (without-interrupts
        (setq keys (append keys (list char)))))))

(defmethod (cold-load-stream :key-ready-p) ()
  (or keys (and (%key-typed-p)
                (or (eq *cold-load-reader* kbd-process) (not (send kbd-process :active-p))))))

(defmethod (cold-load-stream :read-key) ()
  (let ((outer *cold-load-reader*))
    (unwind-protect
        (progn (setq *cold-load-reader* current-process)
               (release-keyboard)
               (loop until (send self :key-ready-p)
                     do (send self :blink-once))
               (setq unread-lines 0)
               (if keys (without-interrupts (pop keys)) (kbd-next-key)))
      (setq *cold-load-reader* outer))))

(defmethod (cold-load-stream :blink-once) ()
  (flet ((flip ()
           (cold-load-fill x y (font-blinker-width fonts:cptfont) alu-xor (font-blinker-height fonts:cptfont)))
         (pause ()
           (process-wait-with-timeout "Keyboard" 30 self :key-ready-p)))
    (flip)
    (unwind-protect (pause) (flip))
    (pause)))

(defmethod (cold-load-stream :unread-key) (char)
  (without-interrupts (push char keys)))

(defmethod (cold-load-stream :take-typeahead) ()
  (without-interrupts (shiftf keys nil)))

(defmethod (cold-load-stream :clear-input) ()
  (setq keys nil))

(defun call-with-cold-load-stream (function)
  "The work of WITH-COLD-LOAD-STREAM."
  (let* ((outer *cold-load-reader*)
         (*terminal-io* cold-load-stream)
         (*standard-input* si:syn-terminal-io)
         (*standard-output* si:syn-terminal-io)
         (*query-io* si:syn-terminal-io)
         (*debug-io* si:syn-terminal-io))
    (unwind-protect
        (progn (setq *cold-load-reader* current-process)
               (%cover-display t)
               (send cold-load-stream :home-cursor)
               (funcall function))
      (without-interrupts
        (%cover-display outer)
        (setq *cold-load-reader* outer)
        (dolist (char (send cold-load-stream :take-typeahead))
          (io-buffer-force kbd-io-buffer char))))))

(defmacro with-cold-load-stream (&body body)
  "Runs BODY with the cold load stream as its terminal, on a blank display. Afterwards the windows are as they were."
  `(call-with-cold-load-stream #'(lambda () ,@body)))
