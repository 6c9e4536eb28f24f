;;; -*- Mode: Lisp; Package: TV; Base: 10 -*-
;;; Screens: the sheets at the top of the tree, which are parts of the display.

(defvar *frame-buffer* nil "The array that the display shows.")

(defflavor screen
        ((bits-per-pixel 1)
         (buffer-halfword-array nil)            ;Its memory, sixteen bits an element.
         (mouse-blinkers nil)
         (font-alist '((:default . fonts:cptfont) (:label . fonts:cptfont) (:menu . fonts:medfnt)
                       (:menu-standout . fonts:hl12i) (:margin-choice . fonts:cptfont))))
        (essential-mouse sheet)
  (:gettable-instance-variables bits-per-pixel buffer-halfword-array)
  (:settable-instance-variables mouse-blinkers font-alist)
  (:documentation "A part of the display that windows can be put on."))

(defmethod (screen :init) (plist)
  (send self :install-font-map font-map)
  (setq x-offset 0)
  (send self :set-display-area (get plist :top) width height))

(defmethod (screen :set-display-area) (top new-width new-height)
  (setq y-offset top
        width new-width
        height new-height
        view-array (%array-within *frame-buffer* 0 top height view-array)
        vacated-areas nil))

(defmethod (screen :after :set-display-area) (ignore ignore ignore)
  (setq buffer-halfword-array (make-array (floor (* (array-length view-array) bits-per-pixel) 16)
                                          :type 'art-16b :displaced-to view-array)))

(defmethod (screen :expose) (&rest ignore)
  (unless exposed-p
    (delaying-screen-management
      (setq exposed-p t
            screen-array view-array)
      (sheet-update-output-hold self)
      (send self :refresh)
      (mouse-wakeup))))

(defmethod (screen :deexpose) (&rest ignore)
  (delaying-screen-management
    (lock-sheet (self)
      (sheet-deexpose-inferiors self)
      (without-interrupts
        (open-all-blinkers)
        (setq exposed-p nil
              screen-array nil)
        (sheet-update-output-hold self)))))

(defmethod (screen :after :screen-manage) ()
  (autoselect self))

(defun black-on-white (&optional screen)
  "Shows one-bits as black."
  (declare (ignore screen))
  (%set-display-inverse nil))

(defun white-on-black (&optional screen)
  "Shows one-bits as white."
  (declare (ignore screen))
  (%set-display-inverse t))

(defun complement-bow-mode (&optional screen)
  "Changes from black on white to white on black, or back."
  (declare (ignore screen))
  (%set-display-inverse (not (%display-inverse-p))))

;;; The size of the display

(defconst who-line-height 32 "The height of the who line's screen.")

(defun make-screens ()
  "Divides the display between the main screen and the who line."
  (multiple-value-bind (array width height) (%new-frame-buffer)
    (let ((split (- height who-line-height)))
      (setq *frame-buffer* array
            main-screen (make-instance 'screen :name "Main Screen" :top 0 :width width :height split)
            who-line-screen (make-instance 'screen :name "Who Line Screen"
                                                   :top split :width width :height who-line-height)
            all-the-screens (list main-screen who-line-screen)
            default-screen main-screen
            mouse-sheet main-screen)))
  (dolist (screen all-the-screens)
    (send screen :expose)))

(defun sheet-follow-screen-size (window)
  "Makes WINDOW fill its screen again, if it did so before the screen changed size."
  (let ((edges (sheet-inside-rectangle (sheet-superior window))))
    (when (and (sheet-fills-screen-p window) (not (equal edges (sheet-rectangle window))))
      (lexpr-send window :set-edges edges))))

(defun sheet-keep-on-screen (window)
  "Fits a window that is not exposed to its screen's new size, moving it in and shrinking it if need be."
  (sheet-follow-screen-size window)
  (unless (sheet-fits-p window)
    (let ((screen (sheet-superior window)))
      (send window :set-size
            (min (sheet-width window) (sheet-inside-width screen))
            (min (sheet-height window) (sheet-inside-height screen))))
    (multiple-value-bind (x y) (sheet-nearest-position window (sheet-x-offset window) (sheet-y-offset window))
      (send window :set-position x y))
    ;; It may fill a small screen by accident, and must not grow with it.
    (setf (sheet-fills-screen-p window) nil)))

(defun scale-edges (edges old-size new-size)
  "EDGES on a sheet of OLD-SIZE, a list of width and height, in proportion on one of NEW-SIZE."
  (loop for edge in edges
        for old in (append old-size old-size)
        for new in (append new-size new-size)
        collect (values (round (* edge new) (max 1 old)))))

(defun sheet-inside-size-list (sheet)
  "A list of the width and height of SHEET's inside."
  (list (sheet-inside-width sheet) (sheet-inside-height sheet)))

(defun sheet-try-edges (window edges)
  "Gives WINDOW the list of EDGES and returns true, if it can have them."
  (and (lexpr-send window :set-edges (append edges '(:verify)))
       (lexpr-send window :set-edges edges)))

(defun follow-display-size ()
  "Gives the screens the size that the display asks for, and lays their windows out again.
Windows that between them covered the screen do so again."
  (delaying-screen-management
    (let ((selected selected-window))
      (sheet-dismiss-temporary-inferiors main-screen)
      (lock-sheet (main-screen)
        (let* ((exposed (reverse (sheet-exposed-inferiors main-screen)))
               (tiles (and (null (sheet-unclaimed-areas main-screen)) exposed))
               (old-size (sheet-inside-size-list main-screen)))
          (dolist (window (reverse exposed))
            (reporting-errors ((sheet-name window))
              (send window :deexpose))
            (sheet-give-up-place window :default :noop t))
          (lock-sheet (who-line-screen)
            (replace-frame-buffer)
            (lay-out-who-line))
          (dolist (window (sheet-inferiors main-screen))
            (reporting-errors ((sheet-name window))
              (when (memq window tiles)
                (sheet-try-edges window (scale-edges (sheet-rectangle window) old-size
                                                     (sheet-inside-size-list main-screen))))
              (sheet-keep-on-screen window)))
          (dolist (window exposed)
            (reporting-errors ((sheet-name window))
              (send window :expose)))))
      (when selected
        (reselect-window selected)))))

(defun replace-frame-buffer ()
  "Moves the main screen and the who line to new, blank memory of the size that the display asks for."
  (let ((screens (list main-screen who-line-screen)))
    (dolist (screen screens)
      (send screen :deexpose))
    (dolist (window (sheet-exposed-inferiors who-line-screen))
      (send window :deexpose))
    (multiple-value-bind (array width height) (%new-frame-buffer)
      (setq *frame-buffer* array)
      (send main-screen :set-display-area 0 width (- height who-line-height))
      (send who-line-screen :set-display-area (- height who-line-height) width who-line-height)
      ;; Any other screen stands to the right of these.
      (dolist (screen all-the-screens)
        (unless (memq screen screens)
          (setf (sheet-x-offset screen) width))))
    (dolist (screen screens)
      (send screen :expose))))
